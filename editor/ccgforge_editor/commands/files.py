"""Opening a corpus, choosing where its patches go, and closing without losing work."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QFileDialog, QMessageBox

from ccgforge.convert.grammars import CCG
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.ids import SentenceId
from ccgforge.core.profiles import DEFAULT_PROFILE
from ccgforge.corpus.workspace.assignments import OWN_SENTENCES, read_assignments
from ccgforge.corpus.workspace.config import NAME as CONFIG
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge_editor.state.neighbours import exists, first_id
from ccgforge_editor.state.preferences import RecentCorpus
from ccgforge_editor.state.prompt import Choice, Prompt
from ccgforge_editor.window import Window
from ccgforge_resources import SAMPLE


def open_corpus(
    window: Window,
    source: str | Path | None,
    patches: str | Path | None = None,
    sentence: str = "",
    base: str | Path | None = None,
    encoding: str | None = None,
    profile: str | None = None,
) -> None:
    """Open a source, a patches folder or both, at the given sentence or else at the overview."""
    preferences = window.preferences
    if source is not None and patches is None:
        path = Path(source)
        folder = path.parent if path.name == CONFIG else path
        is_patches = (folder / CONFIG).is_file()
        source, patches = (None, folder) if is_patches else (path, preferences.patches_for(path))
    try:
        workspace = Workspace.open(source, patches, base, preferences.annotator, encoding)
    except OSError as error:
        raise CcgforgeError(f"{error.filename or source}: {error.strerror}") from error
    workspace.settings = workspace.settings.with_profile(profile)
    id = (
        workspace.outcome(sentence).result.sentence.id
        if sentence
        else _last_seen(window, workspace)
    )
    if not confirm_leaving(window):
        return
    remember_position(window)
    window.needs_profile = not profile and _is_new_treebank(workspace)
    show_workspace(window, workspace, id)
    remember_position(window)
    if sentence:
        window.show_sentence()
        window.say(f"Corrections are saved in {workspace.folder}", "muted")
    else:
        window.show_overview()


def _is_new_treebank(workspace: Workspace) -> bool:
    """Whether there are trees to convert, and no patches folder has settled the profile yet."""
    corpus, folder = workspace.corpus, workspace.folder
    is_settled = folder is not None and ((folder / CONFIG).is_file() or any(folder.glob("*.xml")))
    is_sample = corpus.source.resolve() == SAMPLE.resolve()
    return not (is_settled or is_sample or corpus.base) and corpus.files[0].has_trees


def show_workspace(window: Window, workspace: Workspace, id: SentenceId) -> None:
    """Open a workspace at a sentence. The window's title names any profile but the default."""
    settings = workspace.settings
    if settings.switches:
        window.document.grammar = CCG
    window.document.open(workspace, id)
    profile = "" if settings.profile == DEFAULT_PROFILE else f" ({settings.profile})"
    window.setWindowTitle(f"{workspace.corpus.source.resolve().name}{profile} – ccgforge")


def _as_recent(workspace: Workspace, sentence: str = "") -> RecentCorpus:
    paths = (workspace.corpus.source, workspace.folder, workspace.corpus.base)
    source, patches, base = (str(path.resolve()) if path else "" for path in paths)
    return RecentCorpus(source, patches, base, sentence)


def _last_seen(window: Window, workspace: Workspace) -> SentenceId:
    for recent in window.preferences.places:
        if recent[:2] == _as_recent(workspace)[:2] and exists(workspace, recent.sentence):
            return SentenceId(recent.sentence)
    with suppress(CcgforgeError):  # The queue reports a damaged list.
        own = read_assignments(workspace.folder, OWN_SENTENCES) if workspace.folder else []
        if own and exists(workspace, own[0].id):
            return own[0].id
    return first_id(workspace)


def remember_position(window: Window) -> None:
    if window.document.is_open:
        window.preferences.remember(_as_recent(window.document.workspace, window.document.id))


def reopen(window: Window, recent: RecentCorpus) -> None:
    open_corpus(window, recent.source, recent.patches, base=recent.base or None)


def open_sample(window: Window) -> None:
    open_corpus(window, SAMPLE)


def open_folder(window: Window) -> None:
    if path := QFileDialog.getExistingDirectory(window, "Open a treebank or a patches folder"):
        open_corpus(window, path)


def open_file(window: Window) -> None:
    if path := QFileDialog.getOpenFileName(window, "Open a Penn or AUTO file")[0]:
        open_corpus(window, path)


def open_recent(window: Window) -> None:
    def opener(recent: RecentCorpus) -> Callable[[], None]:
        return lambda: reopen(window, recent)

    recents = window.preferences.recent
    choices = [
        Choice(Path(p.source).name, p.places, run=opener(p), note=p.sentence) for p in recents
    ]
    window.ask(Prompt("Open a recent corpus", choices, numbered=True))


def choose_base(window: Window) -> None:
    workspace = window.document.workspace
    if path := QFileDialog.getExistingDirectory(window, "The folder of AUTO files to build on"):
        open_corpus(window, workspace.corpus.source, workspace.folder, window.document.id, path)


def save_elsewhere(window: Window) -> None:
    if folder := QFileDialog.getExistingDirectory(window, "Keep the patches in"):
        window.document.save(folder)
        remember_position(window)
        window.scan.restart()
        window.say(f"Corrections are now saved in {folder}", "good")


def confirm_leaving(window: Window) -> bool:
    """Whether all work is on disk, or the user has chosen to lose what is not."""
    document, button = window.document, QMessageBox.StandardButton
    if document.is_open and document.workspace.unsaved:
        window.attempt(document.save)
    if not (document.is_open and document.workspace.unsaved):
        return True
    text = "Some corrections could not be saved. Save them in another folder?"
    buttons = button.Save | button.Discard | button.Cancel
    answer = QMessageBox.warning(window, "Unsaved corrections", text, buttons, button.Save)
    if answer == button.Save:
        window.attempt(lambda: save_elsewhere(window))
    return answer == button.Discard or not document.workspace.unsaved


def close(window: Window, event: QCloseEvent) -> None:
    if not confirm_leaving(window):
        event.ignore()
        return
    window.preferences.geometry = bytes(window.saveGeometry().toHex().data()).decode()
    window.preferences.save()
    remember_position(window)
