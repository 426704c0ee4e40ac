"""The built-in rock models. Each is a plugin that uses only the public API of rockcheck."""
