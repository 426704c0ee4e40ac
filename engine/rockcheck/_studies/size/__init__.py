"""`size`: the least or greatest value of one input at which each section passes."""
