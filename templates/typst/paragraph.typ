<% set body %><% if block.lead %>#bold-face[<< inline(block.lead) >>]#h(1em)<% endif %><< inline(block.content) >><% endset %>
<% if block.role == "display" %>
#align(center, par(justify: false)[<< body >>])
<% elif block.role == "note" %>
#block(above: 1.5em, text(size: 8.5pt)[<< body >>])
<% else %>
#par[<< body >>]
<% endif %>
