"""With the editor's real font, no two labels overlap in any view of any sentence."""

import pytest

from ccgforge.layout.drawings import VIEWS, DrawingOptions, draw_penn
from ccgforge.model.settings import DEFAULTS
from ccgforge.node_alignment import NodeAlignment
from ccgforge.pipeline import derive
from ccgforge.sources.corpus import open_corpus
from ccgforge_editor.views.painting import measure
from ccgforge_resources import SAMPLE


def overlap(figure):
    reaching = []
    for text in sorted(figure.texts, key=lambda text: text.box.left):
        reaching = [other for other in reaching if other.box.right > text.box.left]
        for other in reaching:
            if other.box.overlaps(text.box):
                return other.text, text.text
        if text.box.left < 0 or text.box.top < 0:
            return text.text, "the edge"
        reaching.append(text)
    return None


def drawings(result):
    alignment, options = NodeAlignment(result), DrawingOptions(DEFAULTS, measure, times_sign=True)
    yield from (draw(alignment, options) for draw in VIEWS.values())
    yield draw_penn(NodeAlignment(result, preprocessed=True), options)


@pytest.mark.parametrize(("corpus", "size"), [("sample", 60), ("section 00", 1921)])
def test_no_labels_overlap(qapp, request, corpus, size):
    source = SAMPLE if corpus == "sample" else request.getfixturevalue("data") / "corpora/wsj/00"
    found = {
        sentence.id: [pair for each in drawings(derive(sentence)) if (pair := overlap(each.figure))]
        for sentence in open_corpus(source)
    }
    assert len(found) == size
    assert {id: pairs for id, pairs in found.items() if pairs} == {}
