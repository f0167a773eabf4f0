<% if block.title %>
#title-line[<< inline(block.title) >>][<< inline(block.aside) >>]
<% else %>
#place(dx: 3em, dy: 11em, line(length: 34em, stroke: heavy + accent))
<% endif %>
<% for inner, box, scale, centred in block.panels %>
#panel(<< box|join("em, ") >>em, << scale >>, centred: << centred|lower >>, wraps: << (centred and inner.kind == "paragraph")|lower >>)[<< show(inner)|trim >>]
<% endfor %>
