"""Formulas and numerical methods that several of the built-in models share."""
