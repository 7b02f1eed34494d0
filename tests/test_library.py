import doctest
import shutil
from pathlib import Path

import pytest

import ccgforge
import ccgforge_resources

GUIDE = Path(__file__).parents[1] / "docs" / "library.md"
MEANING = GUIDE.with_name("meaning.md")
LAMBEQ_SECTION = "\n## lambeq\n"
# The guide of the first release, unchanged: programs that follow it must keep working.
RELEASED_GUIDE = Path(__file__).parent / "released" / "library.md"


def run_examples(text, guide):
    examples = doctest.DocTestParser().get_doctest(text.replace("```", ""), {}, "", str(guide), 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert attempted and not failed


def test_the_examples_for_lambeq_run():
    pytest.importorskip("lambeq")
    run_examples(GUIDE.read_text("utf-8").partition(LAMBEQ_SECTION)[2], GUIDE)


@pytest.mark.parametrize(
    "guide", [GUIDE, RELEASED_GUIDE, MEANING], ids=["current", "released", "meaning"]
)
def test_the_examples_of_the_guide_run(guide, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    if guide == RELEASED_GUIDE:
        # It counts the sentences of the five files that the sample had then.
        released = tmp_path / "sample"
        released.mkdir()
        for path in ccgforge_resources.SAMPLE.glob("story_0[1-5].mrg"):
            shutil.copy(path, released)
        monkeypatch.setattr(ccgforge_resources, "SAMPLE", released)
    run_examples(guide.read_text("utf-8").partition(LAMBEQ_SECTION)[0], guide)


def test_every_public_name_loads_and_is_in_the_guide():
    for name in ccgforge.__all__:
        assert getattr(ccgforge, name).__name__ == name
        assert f"`{name}" in GUIDE.read_text("utf-8")
