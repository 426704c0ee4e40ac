"""Outlines of tunnels, which several plugins draw, mesh or measure."""
