"""Limits on input, far above what a project needs, so that a wrong file is refused at once."""

MEGABYTE = 1_000_000

PROJECT_BYTES = 50 * MEGABYTE
RULESET_BYTES = 5 * MEGABYTE
NAMED_TABLE_FILE_BYTES = 20 * MEGABYTE
TABLE_BYTES = 500 * MEGABYTE
REPORT_BYTES = 1000 * MEGABYTE
TOML_DEPTH = 20
ROWS = 2_000_000
# Distinct rows of one costly model in one command. Each is kept, with its curves.
COSTLY_ROWS = 20_000
# Any other model keeps its curves up to this size. Past it, rows are solved again to be read.
KEPT_CURVE_BYTES = 60 * MEGABYTE
# Enough to load NumPy and the plugins; and after that, to load SciPy and solve a block of curves.
STARTING_MEMORY_BYTES = 130 * MEGABYTE
SPARE_MEMORY_BYTES = 200 * MEGABYTE
EXPRESSION_LENGTH = 2000
EXPRESSION_DEPTH = 50
EXPRESSION_POWER = 100
UNIT_LENGTH = 40
UNIT_POWER = 9
# A study's trials are its sections, times their cases, times its steps or samples.
STEPS = 10_000
SAMPLES = 5_000_000
SWEEP_TRIALS = 100_000
RANK_TRIALS = 1_000_000
SIZE_TRIALS = 20_000_000
RISK_TRIALS = 1_000_000_000
TABLE_COLUMNS = 16_384
TABLE_HEADERS = 1000
TABLE_CELLS = 60_000_000
TABLE_LINE_BYTES = 100_000
TABLE_CELL_LENGTH = 1000
WORKBOOK_UNPACKED_BYTES = 300 * MEGABYTE
WORKBOOK_PACKING_RATIO = 200
WORKBOOK_CELLS = 10_000_000
WORKBOOK_SHEETS = 500
