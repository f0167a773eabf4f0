"""Methods choose moves and record why. They do no I/O and hold no wording."""
