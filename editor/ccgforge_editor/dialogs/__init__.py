"""Dialogs: export, the key sheet and the report of an unexpected error."""
