"""The calculation report, which a reviewer signs. What to type next is for the other reports."""
