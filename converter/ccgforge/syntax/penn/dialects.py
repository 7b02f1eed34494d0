"""Files that hold Penn trees in another program's notation, rewritten as plain bracketed trees.

Every rewriting keeps the lines where they are, so that messages name the right one.
"""

import re
from collections.abc import Callable

from ccgforge.syntax.penn import no_parse
from ccgforge.syntax.penn.labels import PHRASE_LABELS
from ccgforge.syntax.penn.no_parse import NO_PARSE

_PHRASE = f"(?:{'|'.join(sorted(PHRASE_LABELS))})"
_HEAD_CHARACTERS = 8000
_Rewriting = Callable[[str], str]

_CORENLP_SENTENCE = re.compile(r"^Sentence #[0-9]+ \([0-9]+ tokens.*$", re.MULTILINE)
_CORENLP_TREE = re.compile(r"^\((?:ROOT|TOP|X)(?=\s*+\().*(?:\n[ \t]+\S.*)*", re.MULTILINE)
_PARSE_BIT = re.compile(r"(?:\([^\s()*]++)*+\*\)*+")
_COLUMN_ROW = re.compile(r"^(?:[^\s(]\S*+[ \t]++){2,8}(?:\([A-Z][^\s()*]*+)++\*\)*+(?!\S)", re.M)
_SENTENCE_ROWS = re.compile(r"(?:^(?!#[a-z ]{4})[ \t]*+\S.*+\n?)++", re.M)
_SLASHED_LEAF = r"(?<=[ \t\n])([^\s()]+?)[ \t]?/([A-Z$,.:#`'|-]++)(?=[\s)])"
_SLASHED_PHRASE = re.compile(rf"\({_PHRASE}[^\s()]*+\s++{_SLASHED_LEAF}")
_TAGGED_LEAF = re.compile(r"\((?:NN|VB|DT|IN|PRP)[A-Z$]?\s++[^\s()]++\s*+\)")
_ATIS_MARKUP = re.compile(r"\([ \t]*+(?:@[^\s()]++|END_OF_TEXT_UNIT)[ \t]*+\)")
_SCORE = r"-?[0-9]++\.[0-9]++(?:[eE][-+]?[0-9]++)?"
_SCORED_TREE = rf"{_SCORE}(?:[ \t]++{_SCORE})*+\s++\(.*+"
_SCORED_TREES = re.compile(rf"^({_SCORED_TREE})((?:\n{_SCORED_TREE})*+)", re.MULTILINE)
_N_BEST_HEADER = re.compile(rf"^[0-9]++[ \t]++\S++(?=\n{_SCORE})", re.MULTILINE)
_NEXT_N_BEST_LIST = re.compile(rf"\)[ \t]*+\n\n{_SCORE}[ \t]++\(")
_LATER_PARSE = re.compile(
    r"^# Parse (?!1 )[0-9]++ with score.*+\n\(.*+(?:\n[ \t]++\S.*+)*+", re.MULTILINE
)
_DEPENDENCY_LINE = re.compile(r"^[a-z][^\s()]*+\(\S+-[0-9.]++'*+, \S+-[0-9.]++'*+\).*+$", re.M)
# A message just before the parser's empty brackets is about the same sentence.
_NO_PARSE_LINE = re.compile(
    rf"\n(?!\s)(?:[0-9]++[.:]?[ \t]++)?{no_parse.LINE}(?:(?<!\))(\n\(\(\)\)))?(?=\n(?!\s*+\))|\Z)"
)
_STANFORD_LOG_LINE = re.compile(r"^(?:Pars(?:ing|ed) (?:file:|\[sent\. |[0-9]+ words in )).*", re.M)
_NODE_SCORE = re.compile(rf"(\([^\s()]++) \[{_SCORE}\](?= |\n)")
_STARRED_PHRASE = re.compile(rf"\(({_PHRASE})\*(?=\s*+\()")
_STARRED_TAG = re.compile(r"\([^\s()]+\*\s++[^\s()]")
_COLLAPSED_LEAF = re.compile(rf"\(((?:{_PHRASE}\+)+)([^\s()+]++\s++[^\s()]++)\s*+\)")
_COLLINS_LABEL = re.compile(r"(?<=\()(?:(NP)B|(S)G|PUNC(?=[^\sA-Z]))(?![A-Z])")
# The Stanford parser lists a binarizing node's neighbours in its label: (@VP| VBD_ NP (...
_SPACED_LABEL = re.compile(r"(\(@[A-Z]++\|)(?: [^\s()]++)++")
_OWN_TAG = re.compile(r"\((?:\( (?:\(|-LRB-|([\[{]))|(\)) (?:\)|-RRB-|([\]}])))\)")
_ESCAPED_CLOSER = re.compile(r"(?<!\(SYM )\\\)(?=\S| \\\)| -RRB-\))")


def as_brackets(text: str) -> str:
    r"""The text as the tree splitter can read it. That of an ordinary treebank is unchanged.

    >>> as_brackets("(S (NP Gulls/NNS ) (VP dive/VBP ))")
    '(S (NP (NNS Gulls) ) (VP (VBP dive) ))'
    """
    if rewrite := dialect_of(text):
        text = rewrite(text)
    if "(ROOT-0, " in text:
        text = _DEPENDENCY_LINE.sub("", text)
    if "\\(" in text or "-RRB- \\)" in text:
        text = _ESCAPED_CLOSER.sub("-RRB-", text.replace("\\(", "-LRB-"))
    if "(@" in text:
        text = _SPACED_LABEL.sub(r"\1", text)
    if "(( " in text or "() " in text:
        text = _OWN_TAG.sub(_tagged_bracket, text)
    if "Parsing [sent. " in text:
        text = _STANFORD_LOG_LINE.sub("", text)
    if "(ROOT [" in text:
        text = _NODE_SCORE.sub(r"\1", text)
    # SuPar stars the nodes that binarize. Where stars mark heads, tags have them too.
    if ("* (" in text or "*\n" in text) and not _STARRED_TAG.search(text):
        text = _STARRED_PHRASE.sub(r"(@\1", text)
    if "P+" in text:
        text = _COLLAPSED_LEAF.sub(lambda leaf: f"({leaf[1][:-1]} ({leaf[2]}))", text)
    return _NO_PARSE_LINE.sub(lambda mark: "\n" + (mark[1] or NO_PARSE), "\n" + text)[1:]


def dialect_of(text: str) -> _Rewriting | None:
    """The rewriting that a file needs as a whole, judged by its start."""
    head = text[:_HEAD_CHARACTERS]
    if "Sentence #" in head and _CORENLP_SENTENCE.search(head):
        return _from_corenlp
    if "\n# Parse 2 with score" in head:
        return _first_of_numbered_parses
    if _TAGGED_LEAF.search(head):
        is_n_best = "." in head[:60] or head[:1].isdigit()
        if is_n_best and (_N_BEST_HEADER.search(head) or _NEXT_N_BEST_LIST.search(text)):
            return _first_of_scored_parses
        return None
    if _COLUMN_ROW.search(head):
        return _from_columns
    return _from_slashed_tags if _SLASHED_PHRASE.search(head) else None


def _line_breaks(text: str) -> str:
    return "\n" * text.count("\n")


def _tagged_bracket(leaf: re.Match[str]) -> str:
    tag = "-RRB-" if leaf[2] else "-LRB-"
    return f"({tag} {leaf[1] or leaf[3] or tag})"


def _from_corenlp(text: str) -> str:
    """Keep the first tree after each "Sentence #N". Later ones are binarized or worse parses."""
    before, *sentences = _CORENLP_SENTENCE.split(text)
    parts = [_line_breaks(before)]
    for block in sentences:
        if tree := _CORENLP_TREE.search(block):
            parts += _line_breaks(block[: tree.start()]), tree[0], _line_breaks(block[tree.end() :])
        else:
            parts += NO_PARSE, _line_breaks(block)
    return "".join(parts)


def _from_columns(text: str) -> str:
    """CoNLL-2012 has a word, its tag, and the brackets around it with a star in its place."""
    lines = []
    column = 0
    for line in _without_unparsed_sentences(text).split("\n"):
        cells = line.split()
        if line == NO_PARSE:
            lines.append(line)
            continue
        if not cells or (
            line.startswith("#") and not _PARSE_BIT.fullmatch(cells[: column + 1][-1])
        ):
            lines.append("")
            continue
        column = column or next(
            (n for n, cell in enumerate(cells) if n > 1 and _PARSE_BIT.fullmatch(cell)), 0
        )
        if not column or len(cells) <= column or not _PARSE_BIT.fullmatch(cells[column]):
            # Leaving the row out would drop a word. With no tag, it makes its tree unreadable.
            lines.append(" " + _escaped("_".join(cells)))
            continue
        word, tag, bit = cells[column - 2 : column + 1]
        opening, _, closing = bit.partition("*")
        indent = "" if opening.startswith(("(TOP", "(ROOT")) or lines[-1:] in ([], [""]) else " "
        brackets = opening.replace("(", " (").lstrip()
        lines.append(f"{indent}{brackets} ({_escaped(tag)} {_escaped(word)}){closing}")
    return "\n".join(lines)


def _without_unparsed_sentences(text: str) -> str:
    """Rows whose parse column holds only `*` or `-` are one sentence that has no parse."""

    def marked(rows: re.Match[str]) -> str:
        has_tree = _COLUMN_ROW.search(rows[0]) or "*)" in rows[0]
        return rows[0] if has_tree else NO_PARSE + _line_breaks(rows[0])

    return _SENTENCE_ROWS.sub(marked, text)


def _escaped(word: str) -> str:
    return word.replace("(", "-LRB-").replace(")", "-RRB-")


def _from_slashed_tags(text: str) -> str:
    """ATIS writes word/TAG, tags null elements XXX, and brackets each utterance's name and end.

    Collins's parser writes word/TAG too, with NPB for a base NP, SG for a clause with no subject,
    and PUNC before a punctuation tag.
    """

    def leaf(match: re.Match[str]) -> str:
        word, tag = match.groups()
        is_null = tag == "XXX" and (word[0] == "*" or word == "0")
        return f"({'-NONE-' if is_null else tag} {word})"

    text = re.sub(_SLASHED_LEAF, leaf, _ATIS_MARKUP.sub("", text))
    return _COLLINS_LABEL.sub(lambda label: label[1] or label[2] or "", text)


def _first_of_scored_parses(text: str) -> str:
    """BLLIP and Berkeley put a score before each tree, and an empty line after each list."""

    def first(match: re.Match[str]) -> str:
        score, bracket, tree = match[1].partition("(")
        return _line_breaks(score) + bracket + tree + _line_breaks(match[2])

    return _SCORED_TREES.sub(first, _N_BEST_HEADER.sub("", text))


def _first_of_numbered_parses(text: str) -> str:
    """The Stanford parser puts "# Parse N with score" before each tree."""
    return _LATER_PARSE.sub(lambda match: _line_breaks(match[0]), text)
