import os
import sqlite3
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from ccgforge.core.operations import Operation
from ccgforge.corpus.index import cache
from ccgforge.corpus.index.cache import FILE_NAME, Cache
from ccgforge.corpus.index.records.record import Record
from ccgforge.reports.statistics import STATISTICS_FIELDS, statistics
from project import ADJUNCT, ROWED, SANG, SLEPT, TRANSITIVE, WITH_PP, Project, files_of

PARTICLE = "(S (NP-SBJ (NNP Bo)) (VP (VBD gave) (PRT (RP up))) (. .))"


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.setenv("CCGFORGE_CACHE", str(tmp_path / "cache"))
    project = Project(tmp_path)
    project.write(SLEPT, SANG, PARTICLE, name="lake")
    return project


def records(workspace, fields=Record._fields):
    return [each for batch in workspace.records(fields) for each in batch]


def lexicon(workspace):
    counts = Counter()
    list(workspace.summaries(lexicon=counts))
    return counts


def test_one_conversion_serves_every_query(project, converted):
    workspace = project.workspace()
    fresh = records(workspace)
    assert len(converted) == len(fresh) == 6
    assert records(workspace) == fresh
    assert lexicon(workspace)["rowed", WITH_PP] == 1
    assert statistics(records(workspace, STATISTICS_FIELDS)).figures["derivations"] == 6
    assert len(converted) == 6


def test_a_correction_replaces_only_its_own_record(project, converted):
    workspace = project.workspace()
    records(workspace)
    converted.clear()
    workspace.apply("river.1", Operation.of(*ADJUNCT))
    counts = lexicon(workspace)
    assert (counts["rowed", WITH_PP], counts["rowed", TRANSITIVE]) == (0, 1)
    table = statistics(records(workspace, STATISTICS_FIELDS)).table("categories")
    assert WITH_PP not in [row.cells[0] for row in table.rows]
    workspace.remove("river.1", 0)
    assert (lexicon(workspace)["rowed", WITH_PP], converted) == (1, ["river.1"])


def test_processes_and_threads_share_the_index(project, converted):
    for number in range(12):
        project.write(ROWED, SANG, name=f"pond{number}")
    workspace = project.workspace()
    call = [sys.executable, "-m", "ccgforge", "status", workspace.corpus.source, "--jobs", "1"]
    with subprocess.Popen(call, stdout=subprocess.PIPE) as other, ThreadPoolExecutor(3) as pool:
        found = list(pool.map(records, [workspace] * 3))
        assert b"0 of 30 sentences" in other.communicate()[0]
    converted.clear()
    assert found == [records(workspace)] * 3
    assert converted == []


def swap_values(path):
    with closing(sqlite3.connect(path)) as database, database:
        database.execute("UPDATE entries SET value = (SELECT max(value) FROM entries)")


def flip_bits(path):
    data = bytearray(path.read_bytes())
    data[4096::97] = bytes(byte ^ 4 for byte in data[4096::97])
    path.write_bytes(data)


DAMAGE = {
    "deleted": lambda path: path.unlink(),
    "cut short": lambda path: path.write_bytes(path.read_bytes()[:5000]),
    "overwritten": lambda path: path.write_bytes(b"no database" * 500),
    "flipped bits": flip_bits,
    "swapped values": swap_values,
    "read-only": lambda path: path.chmod(0o400),
    "a folder": lambda path: (path.unlink(), path.mkdir()),
}


@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_index_does_no_harm(project, damage):
    project.fix("river.1", *ADJUNCT)
    project.convert()
    before = files_of(project.out), records(project.workspace())
    DAMAGE[damage](project.root / "cache" / FILE_NAME)
    project.convert()
    assert (files_of(project.out), records(project.workspace())) == before


def test_a_locked_index_is_done_without(project, monkeypatch):
    monkeypatch.setattr(cache, "_LOCK_WAIT_SECONDS", 0.01)
    before = records(project.workspace())
    with closing(sqlite3.connect(project.root / "cache" / FILE_NAME)) as other:
        other.execute("BEGIN EXCLUSIVE")
        assert records(project.workspace()) == before


def test_the_entries_used_last_are_kept(tmp_path, monkeypatch):
    kept = Cache(tmp_path)
    kept.put({name: os.urandom(40_000) for name in ("used", "old", "older")})
    monkeypatch.setattr(cache, "_today", lambda: 10**6)
    kept.get("used", bytes)
    kept.trim(limit=100_000)
    assert [name for name in ("used", "old", "older") if kept.get(name, bytes)] == ["used"]


def test_every_resource_is_part_of_the_key(tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "ROOT", tmp_path)
    digests = set()
    for verbs in ("swim swam", "swim swum"):
        (tmp_path / "words.txt").write_text(verbs)
        digests.add(cache.code_digest.__wrapped__())
    assert len(digests) == 2
