"""Quantities that several plugins share, and that `vocabulary` does not make public."""
