"""What each verb takes, as counted in treebanks by scripts/count_verb_frames.py.

>>> takes("wondered", Frame.QUESTION), takes("ate", Frame.QUESTION)
(True, False)
"""

from enum import StrEnum
from functools import cache

from ccgforge_resources import COUNTS

FRAMES_FILE = COUNTS / "verb-frames.tsv"
# A verb takes what it has twice, and in this share of its uses. Anything rarer may be a slip.
_LEAST_SHARE = 0.008
# With fewer uses than this, that a verb was never seen with something says little.
_WELL_ATTESTED = 25


class Frame(StrEnum):
    """A kind of complement, and a column of the counts. `ANY` counts all uses of the verb."""

    ANY = "uses"
    OBJECT = "object"
    TWO_OBJECTS = "two-objects"
    STATEMENT = "statement"
    QUESTION = "question"
    FREE_RELATIVE = "free-relative"
    PREDICATE = "predicate"  # "tried to leave", "kept rowing"
    OBJECT_AND_PREDICATE = "object-and-predicate"  # "asked her to leave", "found it dull"


@cache
def _counts_by_form() -> dict[str, dict[Frame, int]]:
    lines = FRAMES_FILE.read_text("utf-8").splitlines()
    header, *rows = (line.split("\t") for line in lines if not line.startswith("#"))
    frames = [Frame(name) for name in header[1:]]
    found: dict[str, dict[Frame, int]] = {}
    for forms, *numbers in rows:
        counts = dict(zip(frames, map(int, numbers), strict=True))
        for form in forms.split():
            # The commonest verb comes first, so "found" is a form of "find".
            found.setdefault(form, counts)
    return found


def count(verb: str, frame: Frame) -> int:
    """How often the verb, in any of its forms, was seen with this complement."""
    counts = _counts_by_form().get(verb)
    return counts[frame] if counts else 0


def share(verb: str, frame: Frame, among: Frame = Frame.ANY) -> float:
    """The share of a verb's uses that have this complement. It is a half for an unknown verb."""
    uses = count(verb, among) + (0 if among is Frame.ANY else count(verb, frame))
    return (count(verb, frame) + 0.5) / (uses + 1)


def takes(verb: str, frame: Frame) -> bool:
    """Whether the verb is known to take this complement."""
    seen, uses = count(verb, frame), count(verb, Frame.ANY)
    return seen >= (2 if uses >= _WELL_ATTESTED else 1) and seen >= _LEAST_SHARE * uses


def rejects(verb: str, *frames: Frame) -> bool:
    """Whether the verb is common, and takes none of these complements."""
    is_common = count(verb, Frame.ANY) >= _WELL_ATTESTED
    return is_common and not any(takes(verb, frame) for frame in frames)
