"""The tutorial works as written, and the docs name only what exists. `make docs` checks links."""

import doctest
import os
import re
import shlex
import subprocess
import sys

import pytest

from ccgforge_editor.main import edit
from locations import DOCS, ROOT

PAGES = sorted([*DOCS.glob("*.md"), *ROOT.glob("*.md"), ROOT / "resources" / "README.md"])
TUTORIAL = (DOCS / "tutorial.md").read_text("utf-8")
FOLDERS = ("converter", "editor", "resources", "tests", "benchmarks", "scripts", "packaging")


@pytest.mark.skipif(os.name == "nt", reason="the tutorial shows a POSIX shell")
def test_the_commands_of_the_tutorial_print_what_it_shows(tmp_path):
    transcript = "".join(re.findall(r"```console\n(.*?)```", TUTORIAL, re.DOTALL))
    steps = re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", transcript, re.MULTILINE)
    define = f'ccgforge() {{ {shlex.quote(sys.executable)} -m ccgforge "$@"; }}; '
    for command, shown in steps:
        done = subprocess.run(
            ["sh", "-c", define + command],
            cwd=tmp_path,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        assert done.returncode == 0, done.stdout
        assert doctest.OutputChecker().check_output(shown, done.stdout, doctest.ELLIPSIS), command
    exported = (tmp_path / "out" / "data" / "AUTO" / "story_05.auto").read_text("utf-8")
    derivation = exported.split("ID=story_05.4 ")[1].splitlines()[1]
    assert r"<L ((S\NP)\(S\NP))/NP IN IN with " in derivation


def test_the_editor_takes_the_tutorials_command_line():
    (arguments,) = re.findall(r"^ccgforge-editor (.*)", TUTORIAL, re.MULTILINE)
    given = edit.make_context("editor", arguments.split()).params
    assert (str(given["source"]), str(given["patches"])) == ("trees", "patches")


def test_the_script_takes_every_picture(tmp_path):
    subprocess.run([sys.executable, ROOT / "scripts" / "screenshots.py", tmp_path], check=True)
    text = "".join(page.read_text("utf-8") for page in PAGES)
    shown = set(re.findall(r"images/([\w-]+\.png)", text))
    assert shown == {path.name for path in tmp_path.iterdir()}


@pytest.fixture(scope="module")
def sources():
    return [path for folder in FOLDERS for path in (ROOT / folder).rglob("*.py")]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_the_files_that_a_page_names_exist(page, sources):
    text = page.read_text("utf-8")
    for link in re.findall(r"\]\(([\w./-]+)[#)]", text):
        assert (page.parent / link).exists(), link
    for path in re.findall(rf"(?<![\w/])(?:{'|'.join(FOLDERS)})/[\w./-]*[\w/]", text):
        assert (ROOT / path).exists(), path
    for module in re.findall(r"`([\w/]+\.py)`", text):
        assert any(source.match(module) for source in sources), module


def test_the_pages_that_the_code_names_exist(sources):
    scripts = [*ROOT.glob("*/*.sh"), *(ROOT / "resources").rglob("*.toml")]
    for source in [*sources, *scripts]:
        for name in re.findall(r"docs/([\w-]+\.md)", source.read_text("utf-8")):
            assert (DOCS / name).exists(), source


def test_the_names_in_the_architecture_are_in_the_code(sources):
    words = {word for source in sources for word in re.findall(r"\w+", source.read_text("utf-8"))}
    names = re.findall(r"`@?([\w.]+)`", (DOCS / "architecture.md").read_text("utf-8"))
    names = [name for name in names if not name.endswith((".py", ".toml"))]
    assert names and not {word for name in names for word in name.split(".")} - words
