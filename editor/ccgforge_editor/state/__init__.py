"""The state of the editor. Nothing here is a widget."""
