"""Damaged, hostile and newer patch files are named, and never overwritten."""

import re

import pytest

from project import ADJUNCT, SLEPT, TRANSITIVE, Project, files_of, link


def doctype(declaration):
    return lambda text: text.replace("<patches ", f"<!DOCTYPE patches {declaration}>\n<patches ")


def swap(old, new):
    return lambda text: re.sub(old, new, text, count=1)


DAMAGE = {
    "cut short": (lambda text: text[:300], "cut short", None),
    "emptied": (lambda text: "", "empty", 1),
    "conflict markers": (swap("    <role", "<<<<<<< HEAD\n    <role"), "conflict marker", 4),
    "newer version": (swap('version="3" ', 'version="4" '), "newer ccgforge", 2),
    "no version": (swap('version="3" ', ""), "'version' is missing", 2),
    "unknown operation": (swap("<role", "<part"), "'part' is no operation", 4),
    "unknown attribute": (swap("<role", '<role why="x"'), "'why' is no attribute", 4),
    "wrong value": (swap('"adjunct"', '"adjunkt"'), "complement|adjunct", 4),
    "wrong address": (swap("PP@5-6", "PP@6-5"), "not an address", 4),
    "wrong time": (swap(' at="[^"]*"', ' at="Tuesday"'), "schema", 4),
    "stray text": (swap("</sentence>", "remember this</sentence>"), "schema", None),
    "no result": (swap("<result.*</result>", ""), "one <result>", 3),
    "lost word": (swap('<leaf n="1"[^>]*>', ""), "lacks a child", 5),
    "dependency out of range": (swap("<dependencies>", "<dependencies>2.1:99 "), "dependency", 5),
    "doubled": (swap("(?s)(  <sentence.*</sentence>\n)", r"\1\1"), "second <sentence>", 7),
    "pin alone": (swap("<result", "<pin/><result"), "<pinned>", 3),
    "entity": (doctype('[<!ENTITY a "b">]'), "DOCTYPE", 2),
    "outside DTD": (doctype('SYSTEM "secret.txt"'), "DOCTYPE", 2),
    "outside entity": (doctype('[<!ENTITY a SYSTEM "secret.txt">]'), "DOCTYPE", 2),
}


@pytest.fixture
def project(tmp_path):
    project = Project(tmp_path)
    project.write(SLEPT, name="lake")
    project.fix("river.1", *ADJUNCT)
    return project


@pytest.mark.parametrize("kind", DAMAGE)
def test_a_bad_file_is_named_with_its_line_and_the_others_still_work(project, kind):
    damage, cause, line = DAMAGE[kind]
    project.patch_file.write_text(damaged := damage(project.patch_file.read_text()))
    message = project.fix("river.2", "approve", status=1).stderr
    assert re.search(rf"river\.xml:{line or '[0-9]+'}: ", message) and cause in message
    project.fix("lake.1", "approve")
    workspace = project.workspace()
    assert workspace.outcome("lake.1").result.status == "approved"
    assert workspace.outcome("river.1").result.flags == ("patch-file-unreadable",)
    assert project.patch_file.read_text() == damaged


@pytest.mark.parametrize(
    "resave",
    [
        lambda text: text.replace("\n", "\r\n").encode(),
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.replace("UTF-8", "UTF-16").encode("utf-16"),
        lambda text: text.replace("><", ">\n\t<").replace('"', "'").encode(),
    ],
)
def test_a_file_may_be_saved_again_by_any_editor(project, resave):
    project.patch_file.write_bytes(resave(project.patch_file.read_text()))
    assert project.convert()["river.1"]["replay"] == "identical"


def test_comments_and_odd_notes_survive_a_rewrite(project):
    text = project.patch_file.read_text().replace("<role", "<!-- inner --><role")
    project.patch_file.write_text(text.replace("  <sentence", "<!-- outer -->\n  <sentence"))
    note = ' <a href="x">&amp;</a>\n\t]]> -->\n======= é '
    project.fix("river.1", "note", note)
    assert project.show("river.1")["operations"][1]["arguments"] == [note]
    assert re.findall("<!-- (.*) -->", project.patch_file.read_text()) == ["outer", "inner"]


def test_ids_and_names_in_a_patch_never_become_paths(project):
    text = project.patch_file.read_text().replace('"river', '"../../escape')
    project.patch_file.write_text(text)
    project.fix("river.1", "approve")
    project.convert()
    assert project.category("river.1", "rowed") == TRANSITIVE
    assert not [name for name in files_of(project.root) if "escape" in name]
    assert not list(project.root.parent.glob("escape*"))


def test_a_link_out_of_the_folder_is_not_followed(project):
    outside = project.patch_file.rename(project.root / "outside.xml")
    before = outside.read_bytes()
    link(project.patch_file, outside)
    assert "leads outside" in project.fix("river.1", "approve", status=1).stderr
    assert outside.read_bytes() == before
