"""Derivations as LaTeX tables, in the field's notation. They need only graphicx and array."""

import re
import unicodedata

from ccgforge.convert.grammars import CCG
from ccgforge.convert.sentence import Result
from ccgforge.core.settings import Settings
from ccgforge.formats.format import Format
from ccgforge.formats.steps import bottom_up
from ccgforge.syntax.ccg.derivation import Derivation

# TeX overflows on a table much wider than this, so a longer derivation is shown in parts.
MAX_COLUMNS = 60
_PREAMBLE = r"""\documentclass{article}
\usepackage[a4paper,landscape,margin=15mm]{geometry}
\usepackage{array,graphicx,iftex}
\ifPDFTeX
  \usepackage[T1]{fontenc}
  \IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
  \newcommand\ccgchar[2]{\texttt{[U+#1]}}
\else
  \newcommand\ccgchar[2]{\iffontchar\font"#1 #2\else\texttt{[U+#1]}\fi}
\fi
\newcommand\bs{\textbackslash}
\newcommand\ccgrule[2]{\multicolumn{#1}{c}{%
  \leavevmode\leaders\hrule height .6ex depth -.5ex\hskip 1em plus 1fill\mbox{\scriptsize#2}}}
\newcommand\ccgcat[2]{\multicolumn{#1}{c}{\textsf{#2}}}
\newsavebox\ccgbox
\newenvironment{derivation}[1]
  {\begin{lrbox}{\ccgbox}\setlength\tabcolsep{3pt}\renewcommand\arraystretch{.8}%
   \begin{tabular}{*{#1}{c}}}
  {\end{tabular}\end{lrbox}\par\nopagebreak\noindent
   \ifdim\wd\ccgbox>\linewidth\sbox\ccgbox{\resizebox{\linewidth}{!}{\usebox\ccgbox}}\fi
   \ifdim\ht\ccgbox>.45\textheight\sbox\ccgbox{\resizebox{!}{.45\textheight}{\usebox\ccgbox}}\fi
   \usebox\ccgbox\par\bigskip}
\begin{document}
"""
_END = "\\end{document}\n"
_SPECIAL = {
    **{character: "\\" + character for character in "#$%&_{}"},
    "\\": r"\bs{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\textquotedbl{}",
    "−": "$-$",
    "′": "$'$",
    "≤": r"$\leq$",
    "≥": r"$\geq$",
    "≈": r"$\approx$",
    "∼": r"$\sim$",
}
_SET_DIRECTLY = re.compile(r"(?![ĦħĸĿŀŉŦŧſ])[ -~¡-ž–—‘’“”†‡•…‰€™→←]")
_GREEK = re.compile("[α-ξπρσ-ωΓΔΘΛΞΠΣΦΨΩ]")
_LIGATURE = re.compile(r"(?<=-)(?=-)|(?<=,)(?=,)|(?<=[!?])(?=`)")


def escape(text: str) -> str:
    r"""Text that LaTeX prints as it is.

    >>> print(escape("R&D 5% β"))
    R\&D 5\% $\beta$
    """
    return _LIGATURE.sub("{}", "".join(map(_character, unicodedata.normalize("NFC", text))))


def latex_document(derivation: Derivation, settings: Settings) -> str:
    """A whole document that shows one derivation."""
    return _PREAMBLE + latex_derivation(derivation, settings) + _END


def latex_derivation(derivation: Derivation, settings: Settings) -> str:
    """The `derivation` environment, after those of any numbered parts."""
    parts: dict[Derivation, str] = {}
    widths: dict[Derivation, int] = {}
    tables = []
    for node in bottom_up(derivation):
        while sum(widths[child] for child in node.children) > MAX_COLUMNS:
            widest = max(node.children, key=widths.__getitem__)
            name = f"[part {len(parts) + 1}]"
            tables.append(f"\\noindent{{}}{name}\n{_table(widest, parts, settings)}")
            parts[widest], widths[widest] = name, 1
        widths[node] = sum(widths[child] for child in node.children) or 1
    return "".join(tables) + _table(derivation, parts, settings)


def _table(root: Derivation, parts: dict[Derivation, str], settings: Settings) -> str:
    words: list[str] = []
    rows: list[list[tuple[int, int, str, str]]] = [[]]

    # Only a chain of unary steps could make this deeper than MAX_COLUMNS, so chains are looped.
    def place(node: Derivation) -> int:
        chain = []
        while len(node.children) == 1 and node not in parts:
            chain.append(node)
            node = node.children[0]
        start, level = len(words), -1
        if node in parts or not node.children:
            words.append(escape(parts.get(node, node.word)))
        else:
            level = max(place(child) for child in node.children)
        for step in (node, *reversed(chain)):
            level += 1
            if level == len(rows):
                rows.append([])
            symbol = escape(CCG.rule_symbol(step, settings)) if level else ""
            rows[level].append((start, len(words), symbol, escape(step.category.text)))
        return level

    place(root)
    lines = [" & ".join(words)]
    for row in rows:
        lines.append(_row([(start, end, rule) for start, end, rule, _ in row], "ccgrule"))
        lines.append(_row([(start, end, text) for start, end, _, text in row], "ccgcat"))
    body = " \\\\\n".join(lines)
    return f"\\begin{{derivation}}{{{len(words)}}}\n{body}\n\\end{{derivation}}\n"


def _row(cells: list[tuple[int, int, str]], command: str) -> str:
    columns: list[str] = []
    position = 0
    for start, end, text in cells:
        columns += [""] * (start - position) + [f"\\{command}{{{end - start}}}{{{text}}}"]
        position = end
    return " & ".join(columns)


def _character(character: str) -> str:
    if character in _SPECIAL:
        return _SPECIAL[character]
    if _SET_DIRECTLY.match(character):
        return character
    if _GREEK.match(character):
        name = unicodedata.name(character).split()[-1].lower().replace("lamda", "lambda")
        return f"$\\{name.capitalize() if character.isupper() else name}$"
    return f"\\ccgchar{{{ord(character):04X}}}{{{character}}}"


def _sentence(result: Result, derivation: Derivation, settings: Settings) -> str:
    title = f"\\subsection*{{{escape(result.sentence.id)}}}\n"
    return f"{title}{latex_derivation(derivation, settings)}\n"


LATEX = Format(
    "latex",
    "derivations typeset as proofs",
    "LATEX",
    ".tex",
    _sentence,
    opening=lambda name, section: _PREAMBLE,
    tail=f"\\mbox{{}}\n{_END}",
)
