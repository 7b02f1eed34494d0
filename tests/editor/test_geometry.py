"""With the editor's real font and window: what fits on a screen, and that no labels overlap."""

from collections import Counter
from dataclasses import replace

import pytest
from PySide6.QtCore import QSize
from PySide6.QtWidgets import QApplication

from ccgforge.convert.node_alignment import NodeAlignment
from ccgforge.convert.pipeline import derive
from ccgforge.core.settings import DEFAULTS
from ccgforge.corpus.sources.corpus import open_corpus
from ccgforge.formats.drawing.drawings import VIEWS, DrawingOptions, draw_penn, draw_rows
from ccgforge.formats.drawing.figure import FONTS
from ccgforge_editor.main import first_size
from ccgforge_editor.views.painting import measure
from ccgforge_resources import SAMPLE


def overlap(figure):
    """Two texts that overlap, found in a sweep along the figure's longer run of texts."""
    near, far = (1, 3) if figure.shades else (0, 2)
    reaching = []
    for text in sorted(figure.texts, key=lambda text: text.box[near]):
        reaching = [other for other in reaching if other.box[far] > text.box[near]]
        for other in reaching:
            if other.box.overlaps(text.box):
                return other.text, text.text
        if text.box.left < 0 or text.box.top < 0:
            return text.text, "the edge"
        reaching.append(text)
    return None


def drawings(result, with_rows):
    alignment, options = NodeAlignment(result), DrawingOptions(DEFAULTS, measure, times_sign=True)
    views = (draw for draw in VIEWS.values() if with_rows or draw is not draw_rows)
    yield from (draw(alignment, options) for draw in views)
    yield draw_penn(NodeAlignment(result, preprocessed=True), options)


@pytest.mark.parametrize(("corpus", "size"), [("sample", 65), ("section 00", 1921)])
def test_no_labels_overlap(qapp, request, corpus, size):
    source = SAMPLE if corpus == "sample" else request.getfixturevalue("data") / "corpora/wsj/00"
    found = {}
    for sentence in open_corpus(source):
        # The rows of section 00 are checked below, at the window's width.
        drawn = drawings(derive(sentence), with_rows=corpus == "sample")
        found[sentence.id] = [pair for each in drawn if (pair := overlap(each.figure))]
    assert len(found) == size
    assert {id: pairs for id, pairs in found.items() if pairs} == {}


# For each size of window, the shares of sentences that must fit whole, and that must fit across.
SCREENS = {(1366, 768): (0.70, 0.97), (1920, 1080): (0.95, 0.99)}


# What a desktop's title bar and task bar take of the screen's height.
DESKTOP_BARS = 72


def rows_viewport(user, screen):
    """The room for the rows in a new user's window on a screen of this size."""
    size = first_size(QSize(screen[0], screen[1] - DESKTOP_BARS)).toTuple()
    user.window.resize(*size)
    QApplication.processEvents()
    rows = user.panes.rows
    assert (user.window.size().toTuple(), rows.zoom) == (size, 1)
    assert user.window.workbench.side.isVisible()
    return rows.viewport().size().toTuple()


def test_the_rows_of_section_00_fit_the_window(user, data):
    """Prints the figures of docs/accuracy.md."""
    user.open("tale.1")
    viewports = {size: rows_viewport(user, size) for size in SCREENS}
    options, counts = DrawingOptions(DEFAULTS, measure, times_sign=True), Counter()
    for sentence in open_corpus(data / "corpora/wsj/00"):
        result = derive(sentence)
        marks = [mark for source in user.panes.mark_sources for mark in source(result, DEFAULTS)]
        counts["all"] += 1
        for size, (width, height) in viewports.items():
            page = replace(options, marks=marks, page_width=width)
            figure = draw_rows(NodeAlignment(result), page).figure
            assert overlap(figure) is None, sentence.id
            assert min(FONTS[face].size for face in {text.face for text in figure.texts}) >= 12
            counts[size, "shortened"] += bool(figure.tips)
            counts[size, "narrow"] += figure.width <= width
            counts[size, "whole"] += figure.width <= width and figure.height <= height
    assert counts["all"] == 1921
    for size, least in SCREENS.items():
        whole, narrow = (counts[size, kind] / counts["all"] for kind in ("whole", "narrow"))
        print(f"{size}: viewport {viewports[size]}, whole {whole:.1%}, narrow {narrow:.1%}")
        print(f"with a shortened label: {counts[size, 'shortened'] / counts['all']:.1%}")
        assert whole >= least[0]
        assert narrow >= least[1]


@pytest.mark.parametrize("size", SCREENS)
def test_the_rows_keep_their_place_and_type_from_sentence_to_sentence(user, size):
    rows, seen = user.open("story_02.1", SAMPLE).panes.rows, set()
    rows_viewport(user, size)
    for _ in range(12):
        QApplication.processEvents()
        heading = next(text for text in rows.figure.texts if text.text == "Word")
        corner = rows.mapTo(user.window, rows.rect().topLeft()).toTuple()
        seen.add((corner, rows.viewport().size().toTuple(), rows.zoom, heading.box.left))
        user.press("PgDown")
    assert len(seen) == 1
