"""A CCG parser's AUTO file in the editor."""

import shutil
from pathlib import Path

import pytest

from locations import CASES

FOREIGN = CASES / "foreign"


@pytest.mark.parametrize(
    ("name", "status"),
    [("coord-parser", "converted"), ("quotes", "converted"), ("parser-failed", "failed")],
)
def test_a_parsers_file_opens(user, name, status):
    user.open(source=Path(shutil.copy(FOREIGN / f"{name}.auto", user.folder)))
    assert user.window.document.result.status == status
