#grid(columns: (<< block.share >>fr, << (1 - block.share)|round(3) >>fr), column-gutter: 1.5em,
<% for side in (block.blocks, block.aside) %>
[
#let roomy = fit
<% for inner in side %>
<< show(inner) >>

<% endfor %>
],
<% endfor %>
)
