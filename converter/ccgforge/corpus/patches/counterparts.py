"""A patched sentence in any target grammar."""

from dataclasses import replace

from ccgforge.convert.grammars import TargetGrammar
from ccgforge.convert.sentence import Trial
from ccgforge.core.settings import Settings
from ccgforge.corpus.patches.replay import Outcome, run


def outcome_in(grammar: TargetGrammar, outcome: Outcome, settings: Settings) -> Outcome:
    """The same patch with its result in `grammar`. The message names any ignored corrections."""
    result = grammar.counterpart(outcome.result, settings)
    if result is outcome.result:
        return outcome
    messages = [outcome.message]
    if ignored := ", ".join(str(each) for each in result.operations if not grammar.applies(each)):
        messages.append(
            f"these corrections are CCG's and do not apply to {grammar.title}: {ignored}"
        )
    return replace(outcome, result=result, message="; ".join(filter(None, messages)))


def trial_in(grammar: TargetGrammar, outcome: Outcome, settings: Settings) -> Trial:
    """A pure function from more operations to the sentence's result. It is safe in any thread."""
    sentence, earlier = outcome.result.sentence, outcome.operations
    pinned = outcome.patch.version.pinned if outcome.patch else ()
    return lambda operations: grammar.counterpart(
        run(sentence, (*earlier, *operations), pinned, settings), settings
    )
