"""Using the model writes nothing that the user did not ask for."""

import os
import subprocess
import sys

import pytest

from ccgforge_resources import SAMPLE

pytest.importorskip("onnxruntime")
FOLDERS = ("HOME", "USERPROFILE", "LOCALAPPDATA", "APPDATA", "XDG_CACHE_HOME", "XDG_DATA_HOME")
TEMPORARY = ("TMPDIR", "TEMP", "TMP")
PROGRAMS = {
    "command": ("-m", "ccgforge", "parse", "text.txt", "-o", "out", "--jobs", "1"),
    "workers": ("-m", "ccgforge", "suggest", SAMPLE, "--patches", "patches", "--jobs", "2"),
    "library": ("-c", "import ccgforge; print(list(ccgforge.parse('The ferry left.')))"),
}


@pytest.mark.parametrize("name", PROGRAMS)
def test_the_home_folder_stays_empty(tmp_path, name):
    home = tmp_path / "home"
    home.mkdir()
    (tmp_path / "patches").mkdir()
    (tmp_path / "text.txt").write_text("The ferry left.", "utf-8")
    # onnxruntime keeps quiet by itself where it finds the variables of a CI service.
    kept = ("PATH", "PYTHONPATH", "SYSTEMROOT", "CCGFORGE_CACHE")
    environment = {name: os.environ[name] for name in kept if name in os.environ}
    environment |= dict.fromkeys((*FOLDERS, *TEMPORARY), str(home))
    call = [sys.executable, *PROGRAMS[name]]
    subprocess.run(call, cwd=tmp_path, env=environment, check=True, capture_output=True)
    assert list(home.rglob("*")) == []
