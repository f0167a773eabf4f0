"""From solutions to documents: neutral blocks that every format can print."""
