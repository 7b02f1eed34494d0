from pathlib import Path

import pytest

from project import run


@pytest.mark.parametrize(
    ("name", "file"),
    [("sample", "story_01.mrg"), ("tables", "heads.toml"), ("schemas", "patches-1.rng")],
)
def test_path_names_the_installed_folder(name, file):
    assert (Path(run("path", name).stdout.rstrip("\n")) / file).is_file()
