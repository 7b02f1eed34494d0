"""Keeps the categories of a proof's long steps in sight while it scrolls."""

from dataclasses import replace

from ccgforge.formats.drawing.figure import Box, Face, Figure

_INSET = 14.0


def slide(figure: Figure, left: float, right: float) -> Figure:
    """Move each label along its own line, as little as brings it between `left` and `right`."""
    texts, labels = list(figure.texts), dict(figure.labels)
    for place, text in enumerate(texts):
        box = text.box
        if (box.left < left or box.right > right) and text.face in (Face.CATEGORY, Face.PROBLEM):
            line = figure.extents[text.key]
            if line.left < right and left < line.right:
                shift = max(left + _INSET - box.left, 0) + min(right - _INSET - box.right, 0)
                shift = min(max(shift, line.left - box.left), line.right - box.right)
                moved = Box(box.left + shift, box.top, box.right + shift, box.bottom)
                texts[place] = text._replace(box=moved)
                if labels[text.key] == box:
                    labels[text.key] = moved
    return replace(figure, texts=texts, labels=labels)
