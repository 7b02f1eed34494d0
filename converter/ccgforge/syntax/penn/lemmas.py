"""The lemma of an English word, from its spelling and its Penn tag.

lemminflect does the work. Its dictionary takes half a second to load, so it is imported only when
a word needs it. `derive` never does, unless a standing rule asks for a `lemma`.
"""

from functools import cache, lru_cache

from ccgforge_resources import TABLES

_WORD_CLASSES = {
    **dict.fromkeys(("VBD", "VBG", "VBN", "VBP", "VBZ"), "VERB"),
    **dict.fromkeys(("JJR", "JJS"), "ADJ"),
    **dict.fromkeys(("RBR", "RBS"), "ADV"),
    "NNS": "NOUN",
}
# Any other verb tagged VBP is its own base form.
_PRESENT_TENSE_OF_BE = ("am", "are")


@cache
def _clitics() -> dict[tuple[str, str], str]:
    """The lemma of each clitic, by its spelling and the start of its tag."""
    lines = (TABLES / "clitics.tsv").read_text("utf-8").splitlines()
    rows = (line.split("\t") for line in lines if not line.startswith("#"))
    return {(word, tag): base for word, tag, base in rows}


@lru_cache(maxsize=100_000)
def lemma(word: str, tag: str) -> str:
    """The dictionary form, in lower case unless the word is a name or "I".

    >>> lemma("changed", "VBD"), lemma("Geese", "NNS"), lemma("Paris", "NNP")
    ('change', 'goose', 'Paris')
    >>> lemma("saw", "VBD"), lemma("saw", "VBP"), lemma("saw", "NN")
    ('see', 'saw', 'saw')
    """
    if tag.startswith("NNP") or word == "I" or (word.startswith("-") and word.endswith("B-")):
        return word
    word = word.lower()
    if clitic := _clitics().get((word.replace("’", "'"), tag[:2])):
        return clitic
    if tag == "VBP":
        return "be" if word in _PRESENT_TENSE_OF_BE else word
    if tag not in _WORD_CLASSES or not word[-1:].isalpha():
        return word
    return next(iter(_candidates(word, _WORD_CLASSES[tag])), word)


@lru_cache(maxsize=10_000)
def inflected(base: str, tag: str) -> str:
    """The form of a verb or a noun that a Penn tag asks for. Other words stay as they are.

    >>> inflected("take", "VBN"), inflected("child", "NNS"), inflected("be", "VBP")
    ('taken', 'children', 'are')
    """
    if tag == "VBP":
        return "are" if base == "be" else base
    if _WORD_CLASSES.get(tag) not in ("VERB", "NOUN"):
        return base
    import lemminflect

    return str(next(iter(lemminflect.getInflection(base, tag)), base))


def verb_lemmas(word: str) -> set[str]:
    """Every verb that the word may be a form of, whatever its tag says.

    >>> sorted(verb_lemmas("Found"))
    ['find', 'found']
    """
    word = word.lower()
    inflected = _candidates(word, "VERB") if word[-1:].isalpha() else ()
    return {lemma(word, "VBZ"), *inflected, *([word] if verb_forms(word) else [])}


@lru_cache(maxsize=10_000)
def verb_forms(verb: str) -> frozenset[str]:
    """The forms of a verb that is in the dictionary, and nothing for any other word."""
    import lemminflect

    by_tag = lemminflect.getAllInflections(verb, "VERB")
    clitics = (clitic for (clitic, _), base in _clitics().items() if base == verb)
    return frozenset(clitics).union(*by_tag.values())


@lru_cache(maxsize=100_000)
def _candidates(word: str, word_class: str) -> tuple[str, ...]:
    """The likeliest lemma comes first. Of a hyphenated word, only the last part is inflected."""
    import lemminflect

    if known := lemminflect.getLemma(word, word_class, lemmatize_oov=False):
        return tuple(known)
    start, hyphen, last = word.rpartition("-")
    if hyphen:
        return tuple(start + hyphen + each for each in _candidates(last, word_class))
    if not word.endswith(("s", "ed", "ing", "er", "est", "men", "ae", "i", "a")):
        return (word,)
    return tuple(each for each in lemminflect.getLemma(word, word_class) if each)
