"""What the editor works on: the document, the queue, preferences and background jobs.

Nothing here is a widget.
"""
