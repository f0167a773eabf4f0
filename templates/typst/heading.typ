#heading(level: << block.level >>)[<< inline(block.content) >><% if block.aside %>#h(1fr)#text(size: 9pt, stroke: none)[<< inline(block.aside) >>]<% endif %>]
