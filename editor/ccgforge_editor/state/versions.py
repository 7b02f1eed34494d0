"""Two results for one sentence that a person may want side by side."""

from dataclasses import replace
from typing import NamedTuple

from ccgforge.convert.pipeline import derive
from ccgforge.convert.sentence import Result, Sentence
from ccgforge.core.profiles import PROFILES
from ccgforge.core.settings import Settings
from ccgforge.corpus.patches.replay import Outcome, replay


class TitledResult(NamedTuple):
    """A result, with the title that it has in a comparison."""

    title: str
    result: Result


def versions(outcome: Outcome, settings: Settings) -> tuple[TitledResult, TitledResult] | None:
    """The two results to compare.

    Two annotators', stored and new, ours and imported, or automatic and corrected.
    """
    result = outcome.result
    if outcome.sides:
        first, second, *_ = (
            TitledResult(f"{number}  {side.by or 'Unnamed annotator'}", side.result)
            for number, side in enumerate(outcome.sides, 1)
        )
        return first, second
    if outcome.stored and (outcome.needs_look or result is outcome.stored):
        new = TitledResult("New result", outcome.new)
        return TitledResult("Stored result", outcome.stored), new
    sentence = result.sentence
    if sentence.base and sentence.tree:
        ours = derive(replace(sentence, base=None), (), settings)
        title = "Corrected derivation" if outcome.operations else "Imported derivation"
        return TitledResult("Our conversion", ours), TitledResult(title, result)
    if outcome.operations:
        automatic = derive(sentence, (), settings)
        return TitledResult("Automatic result", automatic), TitledResult("Corrected result", result)
    return None


def under_both_profiles(
    outcome: Outcome, settings: Settings
) -> tuple[TitledResult, TitledResult] | None:
    """What the sentence's corrections give in the other profile, and in the workspace's own."""
    sentence = outcome.result.sentence.unmended
    if sentence.tree is None:
        return None
    name = next(name for name in PROFILES if name != settings.profile)
    other = replay(sentence, outcome.patch, settings.with_profile(name)).new
    return TitledResult(name, other), TitledResult(settings.profile, outcome.result)


def ours_differs(sentence: Sentence, settings: Settings) -> bool:
    """Whether a sentence's tree converts to another derivation than its imported one."""
    if sentence.base is None or sentence.tree is None:
        return False
    ours = derive(replace(sentence, base=None), (), settings).derivation
    return str(ours) != str(sentence.base)


def is_same_analysis(one: Result, other: Result) -> bool:
    return (str(one.derivation), one.dependencies) == (str(other.derivation), other.dependencies)
