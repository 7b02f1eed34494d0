"""A model folder of format 1: a very small network that version 0.2.0 trained on the sample."""

import json
import shutil
from pathlib import Path

import pytest

import ccgforge
from ccgforge.parser.supertagger import load_model

MODEL = Path(__file__).with_name("model-0.2")


def test_it_still_parses():
    (result,) = ccgforge.parse("Ines bought the boat.", model=MODEL)
    assert result.links >= {("bought", 1, "Ines"), ("bought", 2, "boat")}
    assert load_model(MODEL).predict(["Ines", "rowed"]).links is None


def test_it_serves_no_other_profile():
    with pytest.raises(ccgforge.CcgforgeError, match="for the profile ccgbank, and not for rebank"):
        load_model(MODEL).predict(["Ines", "rowed"], profile="rebank")


@pytest.mark.parametrize(
    ("labelled", "trained", "message"),
    [
        ("rebank", "ccgbank", "names the profile rebank, but the model was trained for ccgbank"),
        ("rebank", "rebank", "names the profile rebank, but the model has CCGbank's categories"),
        ("pmb", "pmb", "its profile 'pmb' is none of ccgbank, rebank"),
    ],
)
def test_a_mislabelled_profile_is_refused(tmp_path, labelled, trained, message):
    path = shutil.copytree(MODEL, tmp_path / "model") / "model.json"
    description = json.loads(path.read_text())
    description["profile"], description["training"]["options"]["profile"] = labelled, trained
    path.write_text(json.dumps(description))
    with pytest.raises(ccgforge.CcgforgeError, match=message):
        load_model(path.parent)
