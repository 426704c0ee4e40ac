"""Stage 3: each listed model runs once, on the columns of all its sections."""
