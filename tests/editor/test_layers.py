"""import-linter treats PySide6 as one package, so it cannot tell QtCore from QtWidgets."""

from pathlib import Path

import ccgforge_editor.state


def test_the_state_uses_no_widgets():
    modules = list(Path(ccgforge_editor.state.__file__).parent.glob("*.py"))
    assert len(modules) > 1
    assert [path.name for path in modules if "QtWidgets" in path.read_text("utf-8")] == []
