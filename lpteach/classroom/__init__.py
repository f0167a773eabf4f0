"""Fresh problems, assignments, and marking a whole class."""
