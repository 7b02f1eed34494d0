"""The treebank's escapes for characters that its own notation uses."""

_BRACKETS = {"-LRB-": "(", "-RRB-": ")", "-LSB-": "[", "-RSB-": "]", "-LCB-": "{", "-RCB-": "}"}
_QUOTATION_MARKS = {"``": "“", "''": "”"}


def as_printed(word: str) -> str:
    r"""A word as it stood in the text, for people to read. Files keep the treebank's spelling.

    >>> [as_printed(word) for word in ("-LRB-", r"1\/2", "``", "tea")]
    ['(', '1/2', '“', 'tea']
    """
    if "B-" in word:
        for name, bracket in _BRACKETS.items():
            word = word.replace(name, bracket)
    return _QUOTATION_MARKS.get(word) or word.replace("\\/", "/").replace("\\*", "*")
