"""What the editor remembers between runs."""

import hashlib
import json
from contextlib import suppress
from dataclasses import asdict, dataclass, field, fields
from pathlib import Path
from typing import NamedTuple

import platformdirs

_RECENT = 8


class RecentCorpus(NamedTuple):
    """A corpus, its patches folder and the sentence last seen."""

    source: str
    patches: str
    base: str = ""
    sentence: str = ""

    @property
    def places(self) -> str:
        """Both folders, since one corpus may be open with several sets of patches."""
        return f"{self.source}, with the patches in {self.patches}"


@dataclass
class CorpusMemory:
    """What the editor remembers of the work in one corpus.

    `positions` has the place where each pass was left, by the pass's title, and `group` the
    key of the last group of questions. `last_export` is a
    time, and the keys of `changed_since_export` are the ids of the sentences edited after it.
    """

    positions: dict[str, str] = field(default_factory=dict)
    group: str = ""
    last_pass: str = ""
    last_export: str = ""
    changed_since_export: dict[str, str] = field(default_factory=dict)


@dataclass
class Preferences:
    """The user's settings and recent corpora.

    They are kept as JSON in `home`, the user's data folder. A damaged file gives the defaults.
    """

    home: Path
    theme: str = "system"
    font_size: int = 0
    shows_rows: bool = True
    queue: str = "automatic"
    arrangement: str = "automatic"
    derivation_as_tree: bool = False
    writes_vp: bool = False
    scroll_together: bool = True
    tour_done: bool = False
    annotator: str = ""
    export_folder: str = ""
    geometry: str = ""
    places: list[RecentCorpus] = field(default_factory=list)
    memories: dict[str, CorpusMemory] = field(default_factory=dict)

    @classmethod
    def load(cls, home: Path | None = None) -> "Preferences":
        preferences = cls(home or platformdirs.user_data_path("ccgforge", appauthor=False))
        with suppress(OSError, ValueError, TypeError, KeyError, AttributeError):
            stored = json.loads(preferences._path.read_text("utf-8"))
            places = [RecentCorpus(*map(str, place)) for place in stored.pop("places", ())]
            for each in fields(cls):
                if type(stored.get(each.name)) is type(each.default):
                    setattr(preferences, each.name, stored[each.name])
            preferences.places = places
            for corpus, memory in stored.get("memories", {}).items():
                preferences.memories[corpus] = CorpusMemory(
                    {title: str(id) for title, id in memory["positions"].items()},
                    str(memory.get("group", "")),
                    str(memory["last_pass"]),
                    str(memory["last_export"]),
                    dict.fromkeys(memory["changed_since_export"], ""),
                )
        return preferences

    @property
    def recent(self) -> list[RecentCorpus]:
        return self.places[:_RECENT]

    def save(self) -> None:
        """Write the preferences. They are a convenience, so a failed write is ignored."""
        values = {name: value for name, value in asdict(self).items() if name != "home"}
        with suppress(OSError):
            self.home.mkdir(parents=True, exist_ok=True)
            draft = self._path.with_suffix(".new")
            draft.write_text(json.dumps(values, indent=1), "utf-8")
            draft.replace(self._path)

    def remember(self, place: RecentCorpus) -> None:
        self.places = [place, *(other for other in self.places if other[:2] != place[:2])]
        self.save()

    def memory_of(self, source: Path, patches: Path | None) -> CorpusMemory:
        key = f"{source.resolve()} with {patches.resolve() if patches else ''}"
        return self.memories.setdefault(key, CorpusMemory())

    def patches_for(self, source: Path) -> Path:
        """The patches folder last used with a source, or else one of its own in `home`."""
        path = str(source.resolve())
        known = (Path(place.patches) for place in self.places if place.source == path)
        digest = hashlib.sha256(path.encode(errors="replace")).hexdigest()[:8]
        return next(known, self.home / "patches" / f"{source.resolve().name}-{digest}")

    @property
    def _path(self) -> Path:
        return self.home / "editor.json"
