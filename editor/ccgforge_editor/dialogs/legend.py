"""The legend: what each mark in the rows means, and each rule's symbol."""

from collections.abc import Iterable
from html import escape

from PySide6.QtWidgets import QDialog, QTextBrowser, QWidget

from ccgforge.convert.grammars import CCG, TargetGrammar
from ccgforge.core.settings import Settings
from ccgforge.formats.drawing.figure import FONTS, Face
from ccgforge_editor.state.wording import STATUS_SIGNS
from ccgforge_editor.views.labels import column, named
from ccgforge_editor.views.theme import Theme, theme_of

Entry = tuple[str, Face, str]
"""A mark, the face that it is drawn in, and its meaning."""

MARKS: dict[str, tuple[Entry, ...]] = {
    "Penn tree and words": (
        ("h", Face.ROLE, "head; a thick branch leads to one too"),
        ("c  a", Face.ROLE, "complement, adjunct"),
        ("&  s  f", Face.ROLE, "conjunct, shared by the conjuncts, filler"),
        ("*T*  = the ferry", Face.NULL, "a null element, and its filler"),
        ("“", Face.FAINT, "grey: left out of the derivation"),
        ("the old … ferry", Face.WORD, "a folded phrase; double-click to unfold it"),
        ("i", Face.PHRASE, "a node with a note"),
    ),
    "Categories": (
        (
            "X/Y  X\\Y",
            Face.CATEGORY,
            "takes a Y to its right; to its left. Point at Y for its filler",
        ),
        ("((X/Y)/Z)", Face.CATEGORY, "matching brackets have one colour"),
        ("VP[dcl]", Face.CATEGORY, "short for S[dcl]\\NP, on request or where room is short"),
        ("[dcl] [b] [to]", Face.CATEGORY, "declarative, bare and to-infinitive"),
        ("[ng] [pt] [pss]", Face.CATEGORY, "present, past and passive participle"),
        ("[adj] [em] [q] [wq]", Face.CATEGORY, "adjective, embedded, yes-no and wh-question"),
        ("[qem] [for] [inv]", Face.CATEGORY, "embedded question, for-clause, inverted clause"),
        ("[expl] [thr] [num]", Face.CATEGORY, "expletive it, existential there, a number"),
        ("[nb] [conj]", Face.CATEGORY, "not bare; a conjunct with its conjunction"),
    ),
    "Arguments": (
        ("pilots", Face.BOUNDED, "a bounded long-range link, as in control"),
        ("ferry", Face.UNBOUNDED, "an unbounded one, as in a relative clause"),
        ("&  ∅", Face.FAINT, "several words in one slot; no subject"),
        ("↔ Dana", Face.WARNING, "the correlate of a gapping remnant"),
        ("[ate]", Face.ARGUMENT, "in a frame: a locked link. A padlock marks a word with a lock"),
        ("+on", Face.GAINED, "gained; a changed label is underlined in green"),
        ("−stands", Face.LOST, "lost by the last correction, or in the preview"),
    ),
    "Right edge": (
        ("×", Face.PROBLEM, "the fault; ? and dashes show the missing step"),
        ("?", Face.WARNING, "a question; its words are underlined in the sentence"),
        ("!", Face.WARNING, "a part that a CCG treebank would hardly have"),
        ("≠", Face.WARNING, "a difference between two results"),
    ),
}
RULES = {
    ">  <": "forward, backward application:  X/Y  Y ⇒ X",
    ">B  <B": "forward, backward composition:  X/Y  Y/Z ⇒ X/Z",
    ">B×  <B×": "crossed composition:  Y/Z  X\\Y ⇒ X/Z",
    ">B2  <B3×": "composition that passes on 2, 3 or more arguments",
    ">S  <S×": "substitution, as for a parasitic gap",
    ">T  <T": "type-raising:  X ⇒ T/(T\\X)",
    "→  lex": "a bare noun as a noun phrase:  N ⇒ NP",
    "→  tc": "a type change, as of a participle into a modifier",
    "top": "topicalization",
    "conj": "a conjunction, or a comma, takes the conjunct after it",
    "&": "coordination or apposition:  X  X[conj] ⇒ X",
    "ucp": "a conjunct of another category than the whole",
    "gap": "remnants as a conjunct with its verb left out",
    "lp  rp": "punctuation absorbed on the left, on the right",
}


class Legend(QDialog):
    """The dialog that explains the marks, the rules of the grammar on screen, and the states."""

    def __init__(self, parent: QWidget, grammar: TargetGrammar, settings: Settings) -> None:
        super().__init__(parent)
        self.setWindowTitle("Legend")
        theme, rules = theme_of(parent.palette()), _rules_of(grammar, settings)
        groups = [_group(title, entries, theme) for title, entries in MARKS.items()]
        steps = [(symbol, Face.STEP, text) for symbol, text in rules.items()]
        groups.insert(3, _group("Rules", steps, theme))
        states = [(sign, Face.TAG, status.value) for status, (sign, _) in STATUS_SIGNS.items()]
        states.append(("◆", Face.TAG, "its patch gives another result now"))
        groups.append(_group("States of a sentence", states, theme))
        halves = groups[:3], groups[3:]
        cells = "".join(f"<td><table>{''.join(half)}</table></td>" for half in halves)
        self.page = named(QTextBrowser(), "Legend")
        self.page.setHtml(f'<table width="100%" cellpadding="10"><tr>{cells}</tr></table>')
        self.setLayout(column(self.page))
        self.resize(min(1080, parent.width() - 40), min(660, parent.height() - 40))


def _rules_of(grammar: TargetGrammar, settings: Settings) -> dict[str, str]:
    if grammar == CCG:
        return RULES
    from ccgforge.convert.gcg.inference import inference_rules

    return inference_rules(settings).summaries()


def _group(title: str, entries: Iterable[Entry], theme: Theme) -> str:
    rows = []
    for mark, face, meaning in entries:
        styles = [f"color: {theme.texts[face]}", "white-space: pre"]
        styles += ["font-weight: bold"] if FONTS[face].bold else []
        styles += ["font-style: italic"] if FONTS[face].italic else []
        shown = f'<span style="{"; ".join(styles)}">{escape(mark)}   </span>'
        rows.append(f"<tr><td>{shown}</td><td>{escape(meaning).replace('  ', '&emsp;')}</td></tr>")
    return f'<tr><td colspan="2" style="padding-top: 8px"><h3>{title}</h3></td></tr>{"".join(rows)}'
