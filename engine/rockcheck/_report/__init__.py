"""Stage 5: reports, each rendered from the one Audit."""
