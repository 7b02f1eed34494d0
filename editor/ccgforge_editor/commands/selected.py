"""The selection in the form that a command needs. Each raises if it is unsuitable."""

from ccgforge.convert.node_alignment import Selection
from ccgforge.core.errors import CcgforgeError
from ccgforge.syntax.penn.tree import Tree
from ccgforge_editor.window import Window


def require_no_open_choice(window: Window) -> None:
    """Refuse while the user must choose between two results, which stay on show until then."""
    if window.document.outcome.needs_look:
        window.show_panel("Fixes")
        raise CcgforgeError("Choose one of the two results first: press its number.")


def require_editable(window: Window) -> None:
    """Refuse while a choice is open, and leave the automatic version."""
    document = window.document
    require_no_open_choice(window)
    if document.shows_automatic:
        document.show(automatic=False)


def selection(window: Window) -> Selection:
    require_editable(window)
    if window.document.selection is None:
        raise CcgforgeError("Select a word or a phrase first: click it, or use the arrow keys.")
    return window.document.selection


def words(window: Window) -> Selection:
    """The selection, which must cover at least one word."""
    chosen = selection(window)
    if chosen.start == chosen.end:
        raise CcgforgeError("A null element is not in the derivation. Select some words.")
    return chosen


def sisters(window: Window) -> tuple[Tree, ...]:
    """The selected Penn nodes, with their tree brought into view."""
    chosen = selection(window)
    if window.document.alignment.tree is None:
        raise CcgforgeError("This sentence has no Penn tree. M, R and C work without one.")
    if not chosen.nodes:
        raise CcgforgeError("These words are no node of the Penn tree. Select one there.")
    if window.panes.is_comparing and not window.preferences.shows_rows:
        window.panes.compare(False)
    return chosen.nodes


def node(window: Window) -> Tree:
    first, *others = sisters(window)
    if others:
        raise CcgforgeError("These words are several nodes. Select one, or wrap them with W.")
    return first
