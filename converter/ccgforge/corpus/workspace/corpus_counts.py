"""What a workspace's own sentences say about the traits that the open corpora hardly have."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, partial

from ccgforge.convert.plausibility.counts import CorpusCounts
from ccgforge.convert.plausibility.unusual import UnusualPart, rare_traits, unusual_parts
from ccgforge.convert.sentence import Result
from ccgforge.corpus.index.index import indexed_records
from ccgforge.corpus.workspace.workspace import Workspace

_FIELDS = ("rare_traits", "is_witness")
# A source of this many bytes converts in a few seconds.
_SMALL = 3_000_000


def unusual_in(workspace: Workspace) -> Callable[[Result], list[UnusualPart]]:
    """A function from a result to its unusual parts. It counts the corpus only if it must."""
    counts, settings = cache(partial(_corpus_counts, workspace)), workspace.settings

    def judge(result: Result) -> list[UnusualPart]:
        if not rare_traits(result.derivation, settings):
            return []
        return unusual_parts(result.derivation, settings, counts(), result.sentence.id)

    return judge


def _corpus_counts(workspace: Workspace) -> CorpusCounts:
    """The counts for a command on one sentence, which must not wait for a large corpus.

    A small corpus is converted. Of a large one, only the files that the index holds are counted.
    """
    if sum(file.size for file in workspace.corpus.files) <= _SMALL:
        batches = list(workspace.records(_FIELDS))
    else:
        read = partial(indexed_records, fields=_FIELDS, cache=workspace.cache)
        batches = [task.call() or [] for task in workspace.tasks(read, "", workspace.placement())]
    counts = CorpusCounts()
    for record in (record for batch in batches for record in batch if record.is_witness):
        counts.record(record.id, record.rare_traits)
    return counts
