"""The panels about the selection."""
