"""What a plugin declares: quantities, models and the other contributions."""
