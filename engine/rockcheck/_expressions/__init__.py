"""The expression language of rules: a checked subset of Python that is never passed to eval."""
