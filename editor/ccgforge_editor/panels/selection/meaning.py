"""The selection's λ-term and the sentence's formula."""

from __future__ import annotations

from collections.abc import Iterable
from html import escape
from typing import TYPE_CHECKING

from PySide6.QtCore import QUrl
from PySide6.QtWidgets import QTextBrowser

from ccgforge.convert.node_alignment import Selection, quote
from ccgforge.core.errors import CcgforgeError
from ccgforge_editor.panels.panel import Panel, PanelHost
from ccgforge_editor.views.labels import column, named
from ccgforge_editor.views.theme import theme_of

if TYPE_CHECKING:
    from ccgforge.meaning.layout import Piece

_INDENT = 12


class MeaningPanel(Panel):
    """The tab with the logical form. Pointing at a condition lights its words."""

    title = "Meaning"

    def __init__(self, host: PanelHost) -> None:
        super().__init__(host)
        self.page = named(QTextBrowser(openLinks=False), "The logical form")
        self.page.document().setDocumentMargin(8)
        self.setLayout(column(self.page))
        self.setFocusProxy(self.page)
        self.page.highlighted.connect(lambda link: self.document.point_at(self._words_of(link)))
        self.page.anchorClicked.connect(lambda link: self.document.select(self._words_of(link)))
        self.document.selected.connect(self.invalidate)
        self.document.previewed.connect(self.invalidate)

    def refresh(self) -> None:
        # Imported here, so that the editor starts without it.
        from ccgforge.meaning.layout import Piece
        from ccgforge.meaning.logical_form import meaning_of

        document, theme = self.document, theme_of(self.palette())
        result = document.preview or document.alignment.result
        meaning = meaning_of(result.derivation, document.workspace.settings)
        parts = [] if document.preview else self._term()
        if parts:
            parts.append(self._paragraph([Piece("The sentence")], theme.muted, above=8))
        parts += (
            self._paragraph(line.pieces, theme.accent, line.depth) for line in meaning.lines()
        )
        remarks = [Piece(str(caveat), (caveat.start,)) for caveat in meaning.caveats]
        if meaning.problem:
            remarks.append(Piece(meaning.problem))
        parts += (self._paragraph([each], theme.warning, 0, 6, theme.warning) for each in remarks)
        self.page.setHtml("".join(parts))

    def _term(self) -> list[str]:
        """The paragraphs about the selection, if that is a constituent of the sentence."""
        from ccgforge.meaning.layout import Piece
        from ccgforge.meaning.logical_form import term_of

        document, theme = self.document, theme_of(self.palette())
        root = document.alignment.result.derivation
        step = document.selection.step if document.selection else None
        if root is None or step is None or step is root:
            return []
        try:
            term = term_of(step, root, document.workspace.settings)
        except CcgforgeError:
            return []
        heading = f"{quote([leaf.word for leaf in step.leaves()])} {step.category}"
        return [self._paragraph([Piece(heading)], theme.muted), self._paragraph(term, theme.accent)]

    def _paragraph(
        self, pieces: Iterable[Piece], colour: str, depth: int = 0, above: int = 0, links: str = ""
    ) -> str:
        """A line that wraps under itself. Conditions are links, and the rest has the `colour`."""
        ink, parts = links or theme_of(self.palette()).ink, []
        for text, words in pieces:
            shown = escape(text)
            if words:
                shown = shown if links else shown.replace(" ", "&nbsp;")
                style = f"color: {ink}; text-decoration: none"
                shown = f'<a href="#{min(words)}-{max(words) + 1}" style="{style}">{shown}</a>'
            parts.append(shown)
        margins = f"margin: {above}px 0 0 {(depth + 1) * _INDENT}px; text-indent: -{_INDENT}px"
        return f'<p style="{margins}; color: {colour}">{"".join(parts)}</p>'

    def _words_of(self, link: QUrl) -> Selection | None:
        if not link.fragment() or self.document.preview:
            return None
        start, end = map(int, link.fragment().split("-"))
        return self.document.alignment.of_span(start, end)
