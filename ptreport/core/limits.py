"""Bounds on input, well above real use, so that a damaged or hostile file is refused quickly."""

MEGABYTE = 1024 * 1024

YAML_BYTES = 5 * MEGABYTE
FILE_BYTES = 25 * MEGABYTE
ALL_FILES_BYTES = 60 * MEGABYTE
FILE_COUNT = 200
NESTING = 30
VALUES = 300_000  # in one YAML file, with aliases expanded
TEXT_LENGTH = 20_000
TABLE_ROWS = 20_000
TABLE_COLUMNS = 200
WORKBOOK_BYTES = 40 * MEGABYTE  # unpacked
APPENDED_PAGES = 500
APPENDED_DRAWING_BYTES = 200 * MEGABYTE  # unpacked, in one file, without its pictures
PAGE_POINTS = 14_400  # the largest side of a page that PDF allows
TENDON_MARKS = 20_000
PROBLEMS = 200  # reading stops here; the rest come once these are mended
