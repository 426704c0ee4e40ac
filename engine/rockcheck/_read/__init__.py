"""Stage 1: files become a Project, or are refused with every problem listed."""
