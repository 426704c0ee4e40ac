"""Finding plugins, and gathering what they contribute into a catalogue."""
