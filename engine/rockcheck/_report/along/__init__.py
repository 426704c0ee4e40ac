"""Pictures of the whole tunnel, along its chainage."""
