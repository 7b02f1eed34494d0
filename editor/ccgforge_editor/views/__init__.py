"""The widgets that show the editor's state: trees, queue, header, picker and status bar."""
