"""What every stage shares: words, refusals, limits on input, units and writing files."""
