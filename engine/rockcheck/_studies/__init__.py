"""Studies: more rows through the same pipeline, and what they show. None has mechanics."""
