"""Following changes to ccgforge.toml and its tables while the corpus is open."""

import tomllib
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QObject

from ccgforge.core.errors import CcgforgeError
from ccgforge.corpus.workspace.config import NAME, Config, read_config
from ccgforge.syntax.penn.decoding import read_text
from ccgforge_editor.commands.files import open_corpus, show_workspace
from ccgforge_editor.window import Window


class ConfigChanges(QObject):
    """The controller that converts the corpus again when its ccgforge.toml or a table changes."""

    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._window = window
        self._folder: Path | None = None
        self._texts: list[str] = []
        self._config = Config()
        window.document.opened.connect(lambda: window.attempt(self._read))
        window.scan.looking.connect(self._look)

    def _read(self) -> None:
        self._folder = self._window.document.workspace.folder
        if self._folder:
            self._texts = _texts_of_config(self._folder)
            self._config = read_config(self._folder)

    def _look(self) -> None:
        folder = self._window.document.workspace.folder
        if folder and (folder != self._folder or _texts_of_config(folder) != self._texts):
            self._window.attempt(self._follow)

    def _follow(self) -> None:
        """Take over what changed. What did not stays as the command line may have given it."""
        window, old = self._window, self._config
        workspace, id = window.document.workspace, window.document.id
        try:
            self._read()
        except CcgforgeError as error:
            raise CcgforgeError(f"{error}. The earlier settings still apply.") from error
        new, settings = self._config, self._config.settings
        if settings.profile == old.settings.profile:
            settings = settings.with_profile(workspace.settings.profile)
        if old.source and new.source and _corpus_of(old) != _corpus_of(new):
            open_corpus(window, None, workspace.folder, profile=settings.profile)
        elif (settings, new.model) != (workspace.settings, workspace.model):
            workspace.settings, workspace.model = settings, new.model
            show_workspace(window, workspace, id)
        else:
            return
        window.say(f"{NAME} or one of its tables has changed, and the new settings apply.")


def _corpus_of(config: Config) -> object:
    return config.source, config.base, config.encoding


def _texts_of_config(folder: Path) -> list[str]:
    """ccgforge.toml and its tables, as far as they can be read. Checking them takes longer."""
    texts: list[str] = []
    with suppress(CcgforgeError, OSError, ValueError, KeyError, TypeError, AttributeError):
        texts.append(read_text(folder / NAME).text)
        for name in tomllib.loads(texts[0])["settings"]["tables"].values():
            texts.append(read_text(folder / name).text)
    return texts
