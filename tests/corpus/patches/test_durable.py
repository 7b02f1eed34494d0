"""Saving follows each system's rules. The systems are imitated here."""

import sys
from pathlib import Path

import pytest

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
