"""Saving follows each system's rules. The systems are imitated here."""

import os
import sys
from pathlib import Path

import pytest

from ccgforge.corpus.patches import durable
from project import ADJUNCT, Project, operation


@pytest.fixture
def workspace(tmp_path):
    workspace = Project(tmp_path).workspace()
    workspace.apply("river.2", operation("later"))
    return workspace


def test_macos_is_told_to_empty_the_drives_cache(workspace, monkeypatch):
    fcntl, commands = pytest.importorskip("fcntl"), []
    monkeypatch.setattr(sys, "platform", "darwin")
    monkeypatch.setattr(fcntl, "F_FULLFSYNC", 51, raising=False)
    monkeypatch.setattr(fcntl, "fcntl", lambda descriptor, command: commands.append(command))
    workspace.apply("river.1", operation(" ".join(ADJUNCT)))
    assert commands == [51, 51]  # The file, and then its folder.


def test_windows_waits_for_another_program_to_close_the_file(workspace, monkeypatch):
    replace, refusals = Path.replace, [PermissionError(13, "Access is denied")] * 2

    def replace_when_closed(draft, target):
        if refusals:
            raise refusals.pop()
        return replace(draft, target)

    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.setattr(Path, "replace", replace_when_closed)
    workspace.apply("river.1", operation(" ".join(ADJUNCT)))
    assert not workspace.unsaved and "<role" in (workspace.folder / "river.xml").read_text()


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such permissions")
def test_a_groups_folder_stays_open_to_the_group_whatever_the_umask(tmp_path):
    tmp_path.chmod(0o775)
    before = os.umask(0o022)
    try:
        with durable.locked(tmp_path, 1):
            durable.write_durably(tmp_path / "news" / "a.xml", b"", tmp_path / "draft")
            modes = [(tmp_path / n).stat().st_mode for n in ("news", ".ccgforge", ".ccgforge/lock")]
    finally:
        os.umask(before)
    assert all(mode & 0o020 for mode in modes)
