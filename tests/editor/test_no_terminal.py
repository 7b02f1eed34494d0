"""Started from an icon, the editor has nowhere to print."""

import sys

import pytest

from ccgforge_editor import main, no_terminal


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["--sample", "elsewhere"], 2, "not both"),
        (["--nonsense"], 2, "nonsense"),
        (["-h"], 0, "--base"),
    ],
)
def test_what_it_would_print_is_shown_in_a_box(monkeypatch, arguments, status, message):
    shown = []
    monkeypatch.setattr(no_terminal, "show_message", shown.append)
    monkeypatch.setattr(sys, "argv", ["ccgforge-editor", *arguments])
    monkeypatch.setattr(sys, "stderr", None)
    with pytest.raises(SystemExit) as ending:
        main.main()
    assert ending.value.code == status
    assert message in "".join(shown)


def test_so_is_a_fault_of_its_own(monkeypatch):
    shown = []
    monkeypatch.setattr(no_terminal, "show_message", shown.append)
    with pytest.raises(SystemExit):
        no_terminal.run_without_terminal(lambda: 1 / 0)
    assert "ZeroDivisionError" in shown[0]
