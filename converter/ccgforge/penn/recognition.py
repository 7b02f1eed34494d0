"""What a file holds, judged by its first lines and not by its name."""

import re

from ccgforge.penn.damage import is_phrase_label
from ccgforge.penn.splitting import without_comments

PENN = "a Penn treebank"
AUTO = "CCG derivations in AUTO format"
# How much of a file is enough to see that it is a treebank, if its name says so and if not.
_SHORT_GLANCE, _GLANCE = 300, 3000
_TREEBANK_SUFFIXES = (".mrg", ".tree", ".trees", ".ptb", ".parse", ".psd")
_AUTO_LINE = re.compile(r"^\s*\(<[LT] ", re.MULTILINE)
_LEAF = re.compile(r"\(\s*+([^\s()]++)\s++[^\s()]")
_LEAF_IN_PHRASE = re.compile(r"\(\s*+(?:[A-Z][^\s()]*+)?\s*+\(\s*+[^\sa-z()]++\s++[^()]++\)")
_CATEGORY_LABEL = re.compile(r"\(\{*+(?:(?:S|NP?|PP)[\[/\\]|[A-Z]-[ab][A-Z{])")
_TREE_LINE = re.compile(r"\A\s*[()]|\)\s*[()]|\([A-Z][^\s()]*+\s*(?:\(|\Z)")
_OTHERS = {
    r"\APK\x03\x04": "a zip archive or an office document; unpack it, or save it as plain text",
    r"\A%PDF": "a PDF document",
    r"\A\{\\rtf": "an RTF document; save it as plain text",
    r"\0": "binary data or an archive",
}
_OTHER_TEXTS = {
    r"\A\s*<s[ >]": "dependencies in PARG format",
    r"\A\s*<": "XML or HTML",
    r"\A\s*[\[{]": "JSON",
    r"(?m)^1\t[^\t\n]+\t[^\t\n]+\t": "a CoNLL table; only bracketed trees can be converted",
    r"(?:[^\s/]/[A-Z$]{2,4}\s[^/]{1,40}){3}": "tagged text with no trees",
}


def recognise(head: str, suffix: str = "") -> str:
    """PENN, AUTO, or a few words on what else the text looks like.

    >>> recognise("(S (NP Rain) (VP fell))")
    'trees whose words have no part-of-speech tags'
    """
    glances = (_SHORT_GLANCE, _GLANCE) if suffix.lower() in _TREEBANK_SUFFIXES else (_GLANCE,)
    if any(len(head) > size and _kind(head[:size], suffix) == PENN for size in glances):
        return PENN
    return _kind(head, suffix)


def _kind(head: str, suffix: str) -> str:
    if not head.strip():
        return "an empty file"
    for pattern, name in _OTHERS.items():
        if re.search(pattern, head[:512]):
            return name
    text = without_comments(head)
    labels = _LEAF.findall(text)
    untagged = sum(map(is_phrase_label, labels))
    # A page of notes may quote a tree; a treebank is mostly trees.
    in_trees = sum(len(line) for line in text.split("\n") if _TREE_LINE.search(line))
    is_bracketed = in_trees * 2 > len(text.strip()) or suffix.lower() in _TREEBANK_SUFFIXES
    if is_bracketed or suffix.lower() == ".auto":
        if _AUTO_LINE.search(text):
            return AUTO
        if 0 < len(labels) < len(_CATEGORY_LABEL.findall(text)) * 4:
            return "bracketed CCG or GCG derivations; of those, only AUTO files can be read"
        if untagged * 2 > len(labels):
            return "trees whose words have no part-of-speech tags"
        if _LEAF_IN_PHRASE.search(text) and not re.match(r"\s*[\[{]\s*[\[{\"]", text):
            return PENN
    for pattern, name in _OTHER_TEXTS.items():
        if re.search(pattern, head[:4096]):
            return name
    return "plain text, which needs a parser first"
