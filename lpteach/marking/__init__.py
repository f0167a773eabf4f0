"""From a student's work to a report. No I/O and no wording."""
