#block(width: 100%, stroke: thin, inset: (x: 12pt, y: 7pt), breakable: << "false" if block.blocks|length > 1 else "true" >>, above: 1.2em, below: 1.2em)[
<% for inner in block.blocks %>
<< show(inner) >>
<% endfor %>
]
