"""Files that hold Penn trees in another program's notation, rewritten as plain bracketed trees.

Every rewriting keeps the lines where they are, so that messages name the right one.
"""

import re
from collections.abc import Callable

NO_PARSE = "(NOPARSE)"
_HEAD_CHARACTERS = 8000
_Rewriting = Callable[[str], str]

_CORENLP_SENTENCE = re.compile(r"^Sentence #[0-9]+ \([0-9]+ tokens.*$", re.MULTILINE)
_CORENLP_TREE = re.compile(r"^\((?:ROOT|TOP|X)\b.*(?:\n[ \t]+\S.*)*", re.MULTILINE)
_PARSE_BIT = re.compile(r"(?:\([^\s()*]++)*+\*\)*+")
_COLUMN_ROW = re.compile(r"^(?:[^\s(]\S*+[ \t]++){2,8}(?:\([A-Z][^\s()*]*+)++\*\)*+(?!\S)", re.M)
_SLASHED_LEAF = r"(?<=[ \t\n])([^\s()]+?)[ \t]?/([A-Z$,.:#`'|-]++)(?=[\s)])"
_SLASHED_PHRASE = re.compile(rf"\((?:NP|VP|PP)[^\s()]*+\s++{_SLASHED_LEAF}")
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
_NO_PARSE_LINE = re.compile(
    r"\n(?![(\s])(?:[0-9]++[.:]?[ \t]++)?"
    r"(?i:null|none|fail(?:ed|ure)?|no[ _-]?parse(?: found| for\b.*+)?|pars(?:e|ing)[ _]fail\w*+"
    r"|sentence_skipped\w*+|sentence (?:skipped|too long)\b.*+)[.!]?[ \t]*+(?=\n(?!\s*+\))|\Z)"
)
# The Stanford parser lists a binarizing node's neighbours in its label: (@VP| VBD_ NP (...
_SPACED_LABEL = re.compile(r"(\(@[A-Z]++\|)(?: [^\s()]++)++")
_OWN_TAG = re.compile(r"\((?:(\() (?:\(|-LRB-)|\) (?:\)|-RRB-))\)")
_ESCAPED_CLOSER = re.compile(r"(?<!\(SYM )\\\)(?=\S| \\\))")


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
        text = _OWN_TAG.sub(lambda leaf: "(-LRB- -LRB-)" if leaf[1] else "(-RRB- -RRB-)", text)
    return _NO_PARSE_LINE.sub("\n" + NO_PARSE, "\n" + text)[1:]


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
    for line in text.split("\n"):
        cells = line.split()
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


def _escaped(word: str) -> str:
    return word.replace("(", "-LRB-").replace(")", "-RRB-")


def _from_slashed_tags(text: str) -> str:
    """ATIS writes word/TAG, tags null elements XXX, and brackets each utterance's name and end."""

    def leaf(match: re.Match[str]) -> str:
        word, tag = match.groups()
        is_null = tag == "XXX" and (word[0] == "*" or word == "0")
        return f"({'-NONE-' if is_null else tag} {word})"

    return re.sub(_SLASHED_LEAF, leaf, _ATIS_MARKUP.sub("", text))


def _first_of_scored_parses(text: str) -> str:
    """BLLIP and Berkeley put a score before each tree, and an empty line after each list."""

    def first(match: re.Match[str]) -> str:
        score, bracket, tree = match[1].partition("(")
        return _line_breaks(score) + bracket + tree + _line_breaks(match[2])

    return _SCORED_TREES.sub(first, _N_BEST_HEADER.sub("", text))


def _first_of_numbered_parses(text: str) -> str:
    """The Stanford parser puts "# Parse N with score" before each tree."""
    return _LATER_PARSE.sub(lambda match: _line_breaks(match[0]), text)
