"""The widgets that show the state."""
