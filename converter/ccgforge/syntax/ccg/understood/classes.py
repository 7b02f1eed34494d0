"""The classes of words in the table `control`."""

from collections.abc import Iterator
from functools import cache

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.settings import Settings

_FROM_WORDS = ("control-adjectives", "instrument-participles")
_INFLECTED = ("verbs", "nouns")
_PERSON_ENDINGS = ("er", "or", "ist", "ian", "man", "men", "ant", "ent", "ee")


@cache
def word_classes(settings: Settings) -> dict[str, frozenset[str]]:
    """Each class, with the regular inflections of its verbs and nouns.

    The lemmatizer is not used: its dictionary takes longer to load than a file takes to convert.
    """
    classes = {}
    table = settings.table("control")
    table |= {name: text for name, text in settings.table("words").items() if name in _FROM_WORDS}
    for name, text in table.items():
        if not isinstance(text, str):
            raise CcgforgeError(f"the table control.toml is malformed: {name} is not a text")
        words = text.lower().split()
        if name.endswith(_INFLECTED):
            words = [form for word in words for form in _inflections(word, name.endswith("verbs"))]
        classes[name] = frozenset(words)
    return classes


def names_person(noun: str, classes: dict[str, frozenset[str]]) -> bool:
    """Whether a common noun, in lower case, is listed as an agent or has a person's ending."""
    stem = noun.removesuffix("s")
    looks_personal = stem.endswith(_PERSON_ENDINGS) and not stem.endswith("ment") and len(stem) > 4
    is_listed = noun in classes["agent-nouns"]
    return is_listed or (looks_personal and noun not in classes["impersonal-nouns"])


def _inflections(entry: str, is_verb: bool) -> Iterator[str]:
    """Too many spellings do no harm. In "rely_on" the first word is inflected.

    >>> {"relies_on", "relied_on", "relying_on"} < set(_inflections("rely_on", True))
    True
    """
    word, joint, rest = entry.partition("_")
    stems = {word, word.removesuffix("e"), word + word[-1:]}
    forms = [word, word + "s", word + "es"]
    if word.endswith("y"):
        forms += [word[:-1] + "ies", word[:-1] + "ied"]
    if is_verb:
        forms += [stem + ending for stem in stems for ending in ("ed", "ing")]
    return (form + joint + rest for form in forms)
