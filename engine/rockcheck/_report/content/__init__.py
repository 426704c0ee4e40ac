"""What the reports say, as tables and text that each format lays out in its own way."""
