"""What a file holds, judged by its first lines and not by its name."""

import re

from ccgforge.syntax.penn.conflicts import with_one_version
from ccgforge.syntax.penn.damage import is_phrase_label
from ccgforge.syntax.penn.dialects import as_brackets, dialect_of
from ccgforge.syntax.penn.splitting import without_comments
from ccgforge.syntax.penn.tagsets import foreign_scheme

PENN = "a Penn treebank"
AUTO = "CCG derivations in AUTO format or Prolog"
TEXT = "plain text, which `ccgforge parse` takes"
TAGGED = tuple(
    f"{kind}, which `ccgforge parse` takes"
    for kind in ("supertagged text with no derivations", "tagged text with no trees")
)
_ONLY_AUTO = "of those, only AUTO and Prolog files can be read"
# How much of a file is enough to see that it is a treebank, if its name says so and if not.
_SHORT_GLANCE, _GLANCE = 300, 3000
TREEBANK_SUFFIXES = (".mrg", ".tree", ".trees", ".ptb", ".parse", ".psd")
_AUTO_LINE = re.compile(r"^[ \t]*+\(<[LT] ", re.MULTILINE)
_AUTO_START = re.compile(r"\A\s*ID=(?:.*NUMPARSE=|.*\n(?:.*\n){0,6}?\(<[LT] )")
_PROLOG_TERM = re.compile(r"^[ \t]*+ccg\(\s*+[0-9]++\s*+,", re.MULTILINE)
_LEAF = re.compile(r"\(\s*+([^\s()]++)\s++[^\s()]")
_PHRASE = re.compile(r"\(\s*+([^\s()]++)\s*+(?=\()")
_LEAF_IN_PHRASE = re.compile(
    r"\(\s*+(?:@?[A-Z][^\s()]*+)?\s*+\(\s*+[^\sa-z()]++(?:(?<=\[)\S++)?\s++[^()]++\)"
)
_NUMBERED_WORD = re.compile(r"\s[0-9]++=[^\s()]++\)")
_CATEGORY_LABEL = re.compile(r"\(\{*+(?:(?:S|NP?|PP)[\[/\\]|[A-Z]-[ab][A-Z{])")
_HEAD_WORD = re.compile(r"\[[^\s\[\]]+/[^\sa-z\[\]]++\]")
_TREE_LINE = re.compile(r"\A\s*[()]|\)\s*[()]|\([A-Z][^\s()]*+\s*(?:\(|\Z)")
_OTHERS = {
    r"\APK\x03\x04": "a zip archive or an office document; unpack it, or save it as plain text",
    r"\A%PDF": "a PDF document",
    r"\A\{\\rtf": "an RTF document; save it as plain text",
    r"\0": "binary data or an archive",
}
# These have brackets enough to be taken for trees. They are looked for in every file, after a line
# break that is put before it: a search for one is ten times as fast as a search for ^.
_OTHER_NOTATIONS = {
    r"\A\s*[\[{]\s*[\[{\"]": "JSON",
    r"\n#(?:BOS [0-9]|FORMAT [34]|BOT ORIGIN)": "a treebank in NEGRA export format",
    r"\n:- op\(601,": "the opening of a Prolog file, with no derivations",
    r"<(?:candc|ccg)[ >]": f"CCG derivations in XML; {_ONLY_AUTO}",
    r"(?m)\nTreebanked sentence:$": "OntoNotes' .onf report; name the .parse file beside it",
    r"\n\S+(?:[ \t]+[0-9]+){2}[ \t]+\[WORD\]": "a CoNLL-2012 skeleton, which lacks the words",
}
_OTHER_TEXTS = {
    r"\A[\s()]+\Z": "brackets with no words in them",
    r"<terminals>": "a treebank in TIGER-XML",
    r"\A(?:[^\s|]+\|[^\s|]+\|\S+\s+){2}": TAGGED[0],
    r"\A\s*<s[ >]": "dependencies in PARG format",
    r"\A\s*<(?:[?!]|(?i:html)|[\s\S]*(?:</\w|/>|\w=\"))": "XML or HTML",
    r"""\A\s*(?:\{\s*["}]|\[\s*[\[{"\]])""": "JSON",
    r"(?m)^1\t[^\t\n]+\t[^\t\n]+\t": "a CoNLL table; only bracketed trees can be converted",
    r"(?:[^\s/]/[A-Z$]{2,4}\s[^/]{1,40}){3}": TAGGED[1],
}


def recognise(head: str, suffix: str = "") -> str:
    """PENN, AUTO, TEXT, or a few words on what else the text looks like.

    >>> recognise("(S (NP Rain) (VP fell))")
    'trees whose words have no part-of-speech tags'
    """
    if is_prolog(head):
        return AUTO
    lines = "\n" + head[:_GLANCE]
    for pattern, name in _OTHER_NOTATIONS.items():
        if re.search(pattern, lines):
            return name
    if dialect_of(head):
        if "Sentence #" in head and "\n(" not in head:
            return "CoreNLP's output with no constituency trees; run its `parse` annotator"
        head = as_brackets(head)
    glances = (_SHORT_GLANCE, _GLANCE) if suffix.lower() in TREEBANK_SUFFIXES else (_GLANCE,)
    if any(len(head) > size and _kind(head[:size], suffix) == PENN for size in glances):
        return PENN
    return _kind(head, suffix)


def is_prolog(text: str) -> bool:
    """Whether a text has CCG derivations as Prolog terms."""
    return "ccg" in text and bool(_PROLOG_TERM.search(text))


def _kind(head: str, suffix: str) -> str:
    if not head.strip():
        return "an empty file"
    for pattern, name in _OTHERS.items():
        if re.search(pattern, head[:512]):
            return name
    text = without_comments(as_brackets(with_one_version(head)[0]))
    labels = _LEAF.findall(text)
    untagged = sum(map(is_phrase_label, labels))
    # A page of notes may quote a tree; a treebank is mostly trees.
    in_trees = sum(len(line) for line in text.split("\n") if _TREE_LINE.search(line))
    is_bracketed = in_trees * 2 > len(text.strip()) or suffix.lower() in TREEBANK_SUFFIXES
    if is_bracketed or suffix.lower() == ".auto":
        if _AUTO_LINE.search(text):
            return AUTO
        categories = [] if "(VP[" in text else _CATEGORY_LABEL.findall(_HEAD_WORD.sub("", text))
        if 0 < len(labels) < len(categories) * 4:
            return f"bracketed CCG or GCG derivations; {_ONLY_AUTO}"
        if untagged * 2 > len(labels):
            return "trees whose words have no part-of-speech tags"
        if _LEAF_IN_PHRASE.search(text):
            return foreign_scheme(labels, _PHRASE.findall(text)) or _numbered_words(text) or PENN
        if _PHRASE.search(text) and text.count("(") * 3 > len(text.split()):
            return "bracketed trees whose labels and tags are not the Penn Treebank's"
    if _AUTO_START.search(text):
        return AUTO
    for pattern, name in _OTHER_TEXTS.items():
        if re.search(pattern, head[:4096]):
            return name
    return TEXT


def _numbered_words(text: str) -> str:
    """disco-dop writes each word after its position, since its phrases can have gaps."""
    if len(_NUMBERED_WORD.findall(text)) * 2 > len(_LEAF.findall(text)):
        return "trees in another annotation scheme, with numbered words (discbracket)"
    return ""
