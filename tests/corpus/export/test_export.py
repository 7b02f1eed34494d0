import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import pytest

from ccgforge.core.errors import CcgforgeError
from ccgforge.corpus.export.export import export
from ccgforge.corpus.export.options import ExportOptions
from ccgforge.corpus.index import chunks
from ccgforge.corpus.index.cache import Cache
from ccgforge.corpus.index.scan import scan
from ccgforge.corpus.index.workers import CancelledError, Task, WorkerError
from ccgforge.corpus.sources import blocks
from ccgforge.formats import FORMATS
from project import ADJUNCT, ROWED, SANG, SLEPT, TRANSITIVE, WITH_PP, Project, files_of, run


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.setenv("CCGFORGE_CACHE", str(tmp_path / "cache"))
    project = Project(tmp_path)
    project.write(SLEPT, SANG, name="deep/lake")
    return project


def test_the_bytes_are_the_same_however_the_work_is_shared(project, monkeypatch):
    project.write(*[ROWED, SLEPT, SANG] * 70)
    project.fix("river.202", *ADJUNCT)
    workspace, options = project.workspace(), ExportOptions(tuple(FORMATS))
    workspace.cache = Cache(None)
    export(workspace, project.root / "whole", options)
    monkeypatch.setattr(chunks, "SMALL_BYTES", 0)
    monkeypatch.setattr(blocks, "BLOCK_BYTES", 5000)
    export(workspace, project.root / "spawned", options, jobs=2)
    monkeypatch.setattr(chunks, "has_blocks", lambda file: False)
    with ThreadPoolExecutor(2) as threads:
        export(workspace, project.root / "threads", options, executor=threads)
    whole = files_of(project.root / "whole")
    assert files_of(project.root / "spawned") == whole == files_of(project.root / "threads")
    assert b'"river.202", "status": "corrected"' in whole["status.jsonl"]


def test_a_second_export_leaves_nothing_stale_and_touches_nothing_else(project):
    project.convert()
    (project.out / "data/PARG/mine.txt").write_text("mine")
    (project.source / "deep/lake.mrg").unlink()
    project.convert("--format", "auto")
    data = project.out / "data"
    left = sorted(path.relative_to(data).as_posix() for path in data.rglob("*"))
    assert left == ["AUTO", "AUTO/river.auto", "PARG", "PARG/mine.txt"]


def test_someone_elses_file_is_never_replaced(project):
    project.out.mkdir()
    (project.out / "report.txt").write_text("mine")
    assert "in the way" in run("convert", project.source, "-o", project.out, status=2).stderr
    assert (project.out / "report.txt").read_text() == "mine"
    assert not (project.out / "data").exists()


def test_a_tampered_file_list_deletes_nothing_outside(project):
    project.convert()
    (project.out / ".ccgforge/files.json").write_text('["../trees/river.mrg"]')
    assert "leads outside" in run("convert", project.source, "-o", project.out, status=2).stderr
    assert (project.source / "river.mrg").exists()


def test_a_cancelled_export_leaves_the_previous_one_whole(project):
    project.convert()
    before, cancel = files_of(project.out), threading.Event()
    project.fix("river.1", *ADJUNCT)
    with pytest.raises(CancelledError):
        export(project.workspace(), project.out, progress=lambda *_: cancel.set(), cancel=cancel)
    assert files_of(project.out) == before


def test_an_error_while_moving_files_in_puts_the_old_ones_back(project, monkeypatch):
    project.convert()
    before, replace = files_of(project.out), Path.replace
    project.fix("river.1", *ADJUNCT)

    def failing(path, target):
        if target.name == "status.jsonl" and path.name.isdigit():
            raise OSError(5, "Input/output error")
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", failing)
    with pytest.raises(CcgforgeError, match="Input/output error"):
        export(project.workspace(), project.out)
    assert files_of(project.out) == before


@pytest.mark.skipif(os.name != "posix", reason="sends a signal to a process group")
def test_ctrl_c_stops_cleanly(project):
    project.convert()
    before = files_of(project.out)
    project.write(*[ROWED] * 30_000, name="sea")
    call = [sys.executable, "-m", "ccgforge", "convert", project.source, "-o", project.out, "-j2"]
    listen = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(
        call, stderr=subprocess.PIPE, process_group=0, preexec_fn=listen
    ) as child:
        while child.poll() is None and not (project.out / ".ccgforge/unfinished/5").exists():
            time.sleep(0.01)
        os.killpg(child.pid, signal.SIGINT)
        assert (child.stderr.read(), child.wait()) == (b"ccgforge: interrupted\n", 130)
    assert files_of(project.out) == before


def test_a_worker_that_dies_is_reported():
    tasks = [Task("first", "", partial(str, 1)), Task("sea.mrg", "", partial(os._exit, 9))]
    with pytest.raises(WorkerError, match=r"sea\.mrg"):
        list(scan(tasks, Cache(None), jobs=2))


def test_progress_counts_up_to_all_sentences(project):
    calls = []
    report = export(project.workspace(), project.out, progress=lambda *call: calls.append(call))
    assert (calls[0][0], calls[-1], report.exported) == (2, (5, 5), 5)


def test_the_report_says_what_was_left_out(project):
    project.fix("river.2", "exclude")
    project.convert()
    text = (project.out / "report.txt").read_text()
    assert "4 of 5 sentences exported" in text
    assert text.split("Left out")[1].split() == ["1", "excluded"]


def test_only_what_changed_is_converted_again(project, converted):
    project.convert()
    converted.clear()
    project.convert()
    assert (converted, project.category("river.1", "rowed")) == ([], WITH_PP)
    project.fix("river.1", *ADJUNCT)
    project.convert()
    assert (len(converted), project.category("river.1", "rowed")) == (3, TRANSITIVE)
    project.write(SANG, name="deep/lake")
    assert "lake.2" not in project.convert()


def test_new_converter_code_empties_the_cache(project, converted, monkeypatch):
    project.convert()
    monkeypatch.setattr("ccgforge.corpus.index.cache.code_digest", lambda: b"edited")
    project.convert()
    assert len(converted) == 10
