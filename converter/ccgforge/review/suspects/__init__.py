"""Sentences that verify but may be wrong. Each module finds one kind of doubt."""
