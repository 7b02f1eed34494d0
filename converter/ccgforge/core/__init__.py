"""Plain values that every other package shares: ids, addresses, operations, settings, statuses."""
