"""The working of a calculation: declared steps, evaluated and set as mathematics."""
