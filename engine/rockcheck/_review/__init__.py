"""Review of stored JSON reports: `verify` one against its project, and `diff` two."""
