"""Stage 4: rules meet inputs and results, and every check gets a status."""
