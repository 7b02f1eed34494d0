"""What `{lemma=...}` is compared with."""

import re
from functools import lru_cache

from ccgforge.syntax.penn.lemmas import verb_forms, verb_lemmas

_ENDING = re.compile(r"(?<=..)(?:ing|ed|s)$")


@lru_cache(maxsize=50_000)
def lemma_values(word: str) -> frozenset[str]:
    """The verbs that the word may be a form of, and their misspellings in stored rules.

    Version 0.1 guessed lemmas from endings, and wrote guesses such as "chang" and "controll" into
    standing rules. Those rules still match, unless the guess is another verb.

    >>> {"change", "chang"} <= lemma_values("changed"), "hop" in lemma_values("hoped")
    (True, False)
    """
    word = word.lower()
    # The dictionary also lists other spellings, such as "jell" for "gel".
    verbs = {
        verb
        for verb in verb_lemmas(word)
        if any(sign in word for sign in required_substrings(verb))
    }
    stems = {_ENDING.sub("", word), *(verb.removesuffix("e") for verb in verbs)}
    guesses = {stem + end for stem in stems for end in ("", "e", stem[-1:])}
    guesses |= {word, re.sub("ie[sd]$", "y", word)}
    return frozenset(verbs | {guess for guess in guesses - verbs if not verb_forms(guess)})


def required_substrings(verb: str) -> set[str]:
    """Every word that has this among its `lemma_values` contains one of these."""
    spellings = (verb, verb + "e", verb[:-1])
    start = verb[:-1] if len(verb) in (4, 5) else verb[:-2]
    return {start}.union(*map(verb_forms, spellings))
