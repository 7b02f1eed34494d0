"""The queue's rows in GCG."""

from ccgforge.grammars import grammar_named
from ccgforge.patches.counterparts import outcome_in
from ccgforge.workspace.batches import Batch
from ccgforge.workspace.summaries import Summary, summarize


def summarize_in_gcg(batch: Batch) -> list[Summary]:
    grammar = grammar_named("gcg")
    return [summarize(outcome_in(grammar, each, batch.settings)) for each in batch.outcomes()]
