"""A patched sentence in any target grammar."""

from dataclasses import replace

from ccgforge.grammars import TargetGrammar
from ccgforge.model.settings import Settings
from ccgforge.patches.replay import Outcome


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
