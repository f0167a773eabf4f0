"""Exact numbers, problems, tableaus, solutions and their proofs. No I/O and no wording."""
