"""From what people hand in to plain data. Nothing that is read is ever evaluated as code."""
