"""The ccgforge desktop editor."""
