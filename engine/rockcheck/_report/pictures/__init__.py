"""Plots as SVG, for any page."""
