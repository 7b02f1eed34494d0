"""Count which complements each verb takes, for the rules that restore gaps and function tags.

    python scripts/count_verb_frames.py DATA

DATA holds the folders named below. Nothing is sampled, so the same data gives the same file.
"""

import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from lemminflect import getAllInflections

from ccgforge.convert.trees.labels import (
    FINITE,
    VERBS,
    child_labelled,
    first_word,
    spelling,
    subject_of,
    verb_of,
)
from ccgforge.convert.trees.verb_frames import FRAMES_FILE, Frame
from ccgforge.corpus.sources.corpus import open_corpus
from ccgforge.syntax.penn.lemmas import lemma
from ccgforge.syntax.penn.tree import Tree

# Only corpora that have null elements and function tags, and whose counts may be passed on.
OPEN_CORPORA = ("training/masc", "training/craft", "corpora/masc", "corpora/craft")
CREDIT = """\
# How often each verb has each kind of complement. Made by scripts/count_verb_frames.py.
# Licence: CC BY-SA 4.0. Counted from MASC (Ide et al., Open American National Corpus)
# and CRAFT (Verspoor, Cohen et al.).
"""
FEWEST_USES = 2


def frames_of(phrase: Tree) -> Iterator[Frame]:
    """The complements in a verb phrase. A trace counts, so a passive has its object."""
    complements = [
        child
        for child in phrase.children
        if set(child.tags) <= ({"NOM", "SEZ", "CLR"} if child.label == "S" else {"NOM"})
    ]
    objects = [child for child in complements if child.label == "NP" or "NOM" in child.tags]
    yield from (Frame.ANY, Frame.OBJECT, Frame.TWO_OBJECTS)[: 1 + len(objects)]
    for clause in complements:
        if clause in objects:
            if clause.label == "SBAR":
                yield Frame.FREE_RELATIVE
        elif clause.label == "SBAR" and not clause.index:
            opener = first_word(clause)
            if opener in ("", "that") and not clause.children[0].label.startswith("WH"):
                yield Frame.STATEMENT
            elif opener in ("whether", "how", "why", "what", "where", "who"):
                yield Frame.QUESTION
        elif clause.label == "S":
            subject, verb = subject_of(clause), verb_of(clause)
            if clause.is_wordless or (verb is not None and verb.label in FINITE):
                yield Frame.STATEMENT
            elif objects or (subject is not None and not subject.is_wordless):
                yield Frame.OBJECT_AND_PREDICATE
            else:
                yield Frame.PREDICATE


def table(data: Path) -> str:
    counts: defaultdict[str, Counter[Frame]] = defaultdict(Counter)
    for name in OPEN_CORPORA:
        for sentence in open_corpus(data / name):
            for phrase in sentence.tree.walk() if sentence.tree else ():
                verb = child_labelled(phrase, VERBS - {"TO", "MD"})
                is_main = verb and phrase.label == "VP" and not child_labelled(phrase, ("VP",))
                if verb and is_main and verb.word.isalpha():
                    counts[lemma(spelling(verb), verb.label)].update(set(frames_of(phrase)))
    rows = ["\t".join(("forms", *Frame))]
    for base, found in sorted(counts.items(), key=lambda item: (-item[1][Frame.ANY], item[0])):
        forms = {form for each in getAllInflections(base, "VERB").values() for form in each}
        if found[Frame.ANY] >= FEWEST_USES:
            spellings = " ".join((base, *sorted(forms - {base})))
            rows.append("\t".join((spellings, *(str(found[frame]) for frame in Frame))))
    return CREDIT + "\n".join(rows) + "\n"


if __name__ == "__main__":
    FRAMES_FILE.write_text(table(Path(sys.argv[1])), "utf-8", newline="\n")
