"""The widgets that show the model: trees, queue, header, picker and status bar."""
