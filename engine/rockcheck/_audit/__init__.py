"""The immutable Audit that every report is rendered from, and views of it."""
