"""Every size beyond which lpteach refuses. docs/formats.md lists them for users."""

FILE_BYTES = 10_000_000
LINES = 20_000
LINE_LENGTH = 30_000
DIGITS = 1_000
BRACKETS = 100
NAME_LENGTH = 60
PRODUCT_TERMS = 10_000
ROWS = 500
VARIABLES = 1_000

PIVOTS = 5_000
# Python refuses to print an integer of more than 4,300 digits.
RESULT_DIGITS = 4_000
# Every table is kept, so this bounds both time and memory.
STORED_BYTES = 500_000_000
OPTIMAL_BASES = 1_000

PRINTED_TABLES = 200
PRINTED_CELLS = 2_000_000
# Over all the slides of a deck, each of which repeats its table.
DECK_CELLS = 300_000

UNPACKED_WORKBOOK_BYTES = 20_000_000
WORKBOOK_CELLS = 200_000
ANSWER_TABLES = 200
ANSWER_CELLS = 50_000
ANSWER_LINE_LENGTH = 2_000

PRACTICE_TABLES = 400
# Large tables make a page heavy long before there are too many of them.
PRACTICE_CELLS = 30_000

STUDENTS = 5_000
GENERATED = 10_000
ARCHIVE_BYTES = 1_000_000_000
ARCHIVE_FILES = 20_000
