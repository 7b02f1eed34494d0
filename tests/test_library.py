import doctest
import shutil
from pathlib import Path

import pytest

import ccgforge
import ccgforge_resources

GUIDE = Path(__file__).parents[1] / "docs" / "library.md"
# The guide of the first release, unchanged: programs that follow it must keep working.
RELEASED_GUIDE = Path(__file__).parent / "released" / "library.md"


@pytest.mark.parametrize("guide", [GUIDE, RELEASED_GUIDE], ids=["current", "released"])
def test_the_examples_of_the_guide_run(guide, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    if guide == RELEASED_GUIDE:
        # It counts the sentences of the five files that the sample had then.
        released = tmp_path / "sample"
        released.mkdir()
        for path in ccgforge_resources.SAMPLE.glob("story_0[1-5].mrg"):
            shutil.copy(path, released)
        monkeypatch.setattr(ccgforge_resources, "SAMPLE", released)
    text = guide.read_text("utf-8").replace("```", "")
    examples = doctest.DocTestParser().get_doctest(text, {}, guide.name, str(guide), 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert attempted and not failed


def test_every_public_name_loads_and_is_in_the_guide():
    for name in ccgforge.__all__:
        assert getattr(ccgforge, name).__name__ == name
        assert f"`{name}" in GUIDE.read_text("utf-8")
