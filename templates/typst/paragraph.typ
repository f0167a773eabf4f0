<% set body %><% if block.lead %>#bold-face[<< inline(block.lead) >>]#h(1em)<% endif %><< inline(block.content) >><% endset %>
<% if block.role == "display" %>
#align(center, par(justify: false)[<< body >>])
<% elif block.role == "item" %>
#par(hanging-indent: 2em)[#box(width: 2em, text(font: sans)[<< inline(block.lead) >>])<< inline(block.content) >>]
<% elif block.role == "note" %>
#block(above: 1.5em, text(size: 8.5pt)[<< body >>])
<% else %>
#par[<< body >>]
<% endif %>
