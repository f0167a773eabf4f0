"""Regions and paths in the user's own two or three variables. Everything here is exact, and nothing draws."""
