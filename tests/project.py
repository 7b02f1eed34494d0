"""A small treebank with a patches folder, driven through the command line as a user would."""

import json
import re
from contextlib import suppress

import pytest
from click.testing import CliRunner

from ccgforge.cli import main
from ccgforge.core.operations import Operation
from ccgforge.corpus.workspace.workspace import Workspace

# "on Monday" is tagged as a complement, and should be an adjunct.
ROWED = """(S (NP-SBJ (NNP Mira)) (VP (VBD rowed) (NP (DT the) (NN ferry))
  (PP-CLR (IN on) (NP (NNP Monday)))) (. .))"""
SLEPT = "(S (NP-SBJ (NNS Otters)) (VP (VBD slept)) (. .))"
SANG = "(S (NP-SBJ (PRP She)) (VP (VBD sang) (NP (NNS shanties))) (. .))"
GAPPED = """(S (S (NP-SBJ-1 (NNP Ana)) (VP (VBD baked) (NP-2 (NN bread)))) (CC and)
  (S (NP-SBJ=1 (NNP Bo)) (NP=2 (NNS buns))) (. .))"""
ADJUNCT = ("role", "PP@5-6", "adjunct")
TRANSITIVE = r"(S[dcl]\NP)/NP"
WITH_PP = r"((S[dcl]\NP)/PP)/NP"


def operation(text):
    return Operation.of(*text.split())


def run(*arguments, status=0, input=None):
    result = CliRunner().invoke(main, [str(argument) for argument in arguments], input=input)
    assert status is None or result.exit_code == status, result.output
    assert "internal error" not in result.output
    return result


def link(path, target):
    """Windows lets only some users make a link, and Wine reports success and makes none."""
    with suppress(OSError):
        path.symlink_to(target, target_is_directory=target.is_dir())
    if not path.is_symlink():
        pytest.skip("symbolic links cannot be made here")


def files_of(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for path in sorted(folder.rglob("*"))
        if path.is_file() and path.name != "lock"
    }


def without_history(path):
    """A patch file's bytes without the record of what was taken back. Empty if that is all."""
    data = re.sub(rb" *<(withdrawn|covered) .*\n", b"", path.read_bytes())
    data = re.sub(rb" *<sentence .*\n *</sentence>\n", b"", data)
    return data if b"<sentence" in data else b""


class Project:
    """`river.mrg` has ROWED, SLEPT and SANG until `write` replaces it."""

    def __init__(self, root):
        self.root = root
        self.source, self.patches, self.out = root / "trees", root / "patches", root / "out"
        self.patch_file = self.patches / "river.xml"
        self.write(ROWED, SLEPT, SANG)

    def write(self, *trees, name="river"):
        path = self.source / f"{name}.mrg"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("".join(f"( {tree} )\n" for tree in trees), "utf-8")

    def workspace(self, annotator="annotator-1", patches=None):
        return Workspace.open(self.source, patches or self.patches, annotator=annotator)

    def fix(self, id, *words, status=0, patches=None):
        folder = patches or self.patches
        return run("fix", self.source, id, "--patches", folder, *words, status=status)

    def show(self, id, status=0, patches=None):
        folder = patches or self.patches
        shown = run("show", self.source, id, "--patches", folder, "--json", status=status)
        return json.loads(shown.stdout)

    def convert(self, *options, status=0, patches=None):
        """Export, and give the lines of status.jsonl by id."""
        folder = patches or self.patches
        folder.mkdir(exist_ok=True)
        arguments = (self.source, "-o", self.out, "--patches", folder, "--jobs", "1", *options)
        self.last = run("convert", *arguments, status=status)
        lines = (self.out / "status.jsonl").read_text("utf-8").splitlines()
        return {row["id"]: row for row in map(json.loads, lines)}

    def exported(self, id):
        """A sentence's derivation in the export, or None."""
        path = self.out / "data" / "AUTO" / f"{id.rpartition('.')[0]}.auto"
        lines = path.read_text("utf-8").splitlines()
        return dict(
            zip((line.split()[0][3:] for line in lines[::2]), lines[1::2], strict=True)
        ).get(id)

    def category(self, id, word):
        leaves = (leaf.split() for leaf in self.exported(id).split("<L ")[1:])
        return next(leaf[0] for leaf in leaves if leaf[3] == word)


class TeamProject(Project):
    """A project whose annotators have folders of their own."""

    def assign(self, *words, status=0):
        options = ("--patches", self.patches, "--source", self.source, "--jobs", "1")
        self.last = run("assign", *options, "--json", *words, status=status)
        return json.loads(self.last.stdout or "{}")

    def folder(self, name):
        return self.patches / "annotators" / name

    def work(self, name, id, *steps):
        for step in steps:
            self.fix(id, *step.split(), patches=self.folder(name))

    def team(self, *options, status=0):
        arguments = ("team", "--patches", self.patches, "--jobs", "1", *options)
        self.last = run(*arguments, "--json", status=status)
        return json.loads(self.last.stdout)
