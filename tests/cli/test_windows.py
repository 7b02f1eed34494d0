"""What Windows does otherwise. Where it is not the system, it is imitated."""

import os
import subprocess
import sys

import pytest

from ccgforge.cli import main
from project import SLEPT, Project, run


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Project(tmp_path)


def test_a_star_is_not_taken_for_file_names(project, monkeypatch):
    given = []
    monkeypatch.setattr("click.Group.main", lambda self, **options: given.append(options))
    main()
    assert given == [{"windows_expand_args": False}]


def test_a_star_reaches_the_command(project):
    call = [sys.executable, "-m", "ccgforge", "fix", "trees", "river.2", "--patches", "patches"]
    subprocess.run([*call, "add-null", "VP@2", "2", "NP", "*"], check=True, capture_output=True)
    assert project.show("river.2")["operations"][0]["arguments"][-1] == "*"


def test_wildcards_and_the_home_folder_still_work_in_paths(project, monkeypatch):
    for name in ("ann", "bo"):
        project.fix("river.2", "approve", "--by", name, patches=project.root / f"by-{name}")
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(project.root))
    monkeypatch.setattr(sys, "platform", "win32")
    assert "by-bo" in run("agree", "~/by-*", "--source", "~/trees").stdout


@pytest.mark.parametrize("encoding", ["cp1252", "ascii"])
def test_redirected_output_is_utf_8(project, encoding):
    project.write(SLEPT.replace("Otters", "Dvořáks"))
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    call = [sys.executable, "-m", "ccgforge", "search", "trees", "NNS", "--jobs", "1"]
    printed = subprocess.run(call, env=environment, capture_output=True).stdout
    assert "Dvořáks".encode() in printed
    assert b"\r" not in printed
    call = [sys.executable, "-m", "ccgforge", "search", "Dvořák", "NNS"]
    assert "Dvořák".encode() in subprocess.run(call, env=environment, capture_output=True).stderr
