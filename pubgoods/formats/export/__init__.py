"""A profile or a result to bytes."""
