"""Help in starting a project: its first files, and JSON Schemas for an editor."""
