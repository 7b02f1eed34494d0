"""What the editor's model needs to know of the second grammar."""

import threading
from collections.abc import Iterator, Sequence

from ccgforge.sources.corpus import SourceFile
from ccgforge.workspace.gcg_outcomes import summarize_in_gcg
from ccgforge.workspace.summaries import Summary
from ccgforge.workspace.workers import Workers
from ccgforge.workspace.workspace import Workspace


def gcg_summaries(
    workspace: Workspace, jobs: int, cancel: threading.Event, files: Sequence[SourceFile]
) -> Iterator[list[Summary]]:
    with Workers(workspace.cache, jobs, None, cancel) as workers:
        placement = workspace.placement(workers)
        yield from workers.map(workspace.tasks(summarize_in_gcg, "gcg rows", placement, files))
