"""The command lines that the first release documented. Add to them, and never change one."""

import json
import shlex

from ccgforge_resources import SAMPLE
from project import run

# Each line with a piece of what it prints. They run in order, in one folder.
CALLS = [
    ("convert SAMPLE -o out", "proposed"),
    ("convert SAMPLE -o all --format auto,parg,html --include-proposed --jobs 1 --no-cache", ""),
    ("convert SAMPLE -o strict --ccgbank-rules-only --json", '"exported"'),
    ("convert SAMPLE -o based --base out", "imported"),
    ("status SAMPLE", "story_04.9"),
    ("status SAMPLE --suspects --top 5 --kind apposition", "story_01.4"),
    ("show SAMPLE story_04.9", "viola"),
    ("draw SAMPLE story_04.9 -o gapping.svg --view tree", ""),
    ("draw SAMPLE story_04.9 -o gapping.tex", ""),
    ("fix SAMPLE story_02.4 --patches patches role PP@4-5 adjunct", "corrected"),
    ("fix SAMPLE story_04.9 --patches patches --apply 1 --by annotator-1", "approved"),
    ("fix SAMPLE story_04.9 --patches patches --undo", "proposed"),
    ("convert --patches patches -o after", "identical"),
    ("convert SAMPLE -o gcg --grammar gcg --patches patches", "converted"),
    ("status --patches patches", "story_02.4"),
    ("verify out --strict", "valid"),
    ("search SAMPLE 'PP-CLR << /day$/'", "story_02.4"),
    (r"""search SAMPLE '"(NP\NP)/(S[dcl]/NP)"' --in ccg --limit 1""", "story_"),
    ("search SAMPLE '/^VB/ -->U /^NN/' --count", ""),
    ("lexicon SAMPLE --word that", "S[em]/S[dcl]"),
    ("batch SAMPLE --patches second 'PP-CLR << /day$/' role {} adjunct --dry-run", "ready"),
    ("batch SAMPLE --patches second 'PP-CLR << /day$/' role {} adjunct", "story_02.4"),
    ("rules SAMPLE --patches patches", ""),
    ("merge patches second --source SAMPLE -o merged", ""),
    ("agree patches second --source SAMPLE", "kappa"),
    ("prune --patches merged --orphans", ""),
    ("stats out --test 'story_05*' --source SAMPLE --html stats.html", ""),
    ("evaluate out after --json", "labelled_f1"),
    ("diff out after", r"((S[dcl]\NP)/PP)/NP -> (S[dcl]\NP)/NP"),
    ("ablate SAMPLE --test 'story_05*' --jobs 1", "type-changing"),
    ("cfg SAMPLE --pcfg", "NP -> DT NN ["),
    ("cfg SAMPLE --cnf", "->"),
    ("completion bash", "_CCGFORGE_COMPLETE"),
]


def test_the_released_command_lines_still_work(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for line, expected in CALLS:
        words = [SAMPLE if word == "SAMPLE" else word for word in shlex.split(line)]
        assert expected in run(*words).output, line
    lines = (tmp_path / "after" / "status.jsonl").read_text("utf-8").splitlines()
    statuses = {row["id"]: row["status"] for row in map(json.loads, lines)}
    assert (statuses["story_02.4"], statuses["story_04.9"]) == ("corrected", "proposed")
