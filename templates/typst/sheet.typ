#sheet[
<% for inner in block.blocks + ([block.preview] if block.preview else []) %>
<< show(inner) >>

<% endfor %>
]
