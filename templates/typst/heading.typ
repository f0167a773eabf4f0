#heading(level: << block.level >>)[<< inline(block.content) >>]
