import doctest
from pathlib import Path

import ccgforge

GUIDE = Path(__file__).parents[1] / "docs" / "library.md"


def test_the_examples_of_the_guide_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = GUIDE.read_text("utf-8").replace("```", "")
    examples = doctest.DocTestParser().get_doctest(text, {}, GUIDE.name, str(GUIDE), 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert attempted and not failed


def test_every_public_name_loads_and_is_in_the_guide():
    for name in ccgforge.__all__:
        assert getattr(ccgforge, name).__name__ == name
        assert f"`{name}" in GUIDE.read_text("utf-8")
