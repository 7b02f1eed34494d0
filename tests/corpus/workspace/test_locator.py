"""A workspace remembers which sentence has which patch. A new one must find the same."""

import random

import pytest

from project import ROWED, SANG, SLEPT, Project, operation


@pytest.mark.parametrize("seed", range(4))
def test_remembered_matches_are_those_of_a_new_workspace(tmp_path, seed):
    chance, project = random.Random(seed), Project(tmp_path)
    ids = [f"river.{number}" for number in range(1, 7)]
    for _ in range(3):
        # Repeated and moved sentences compete for the same patches.
        project.write(*chance.choices((ROWED, SLEPT, SLEPT, SANG), k=len(ids)))
        workspace = project.workspace()
        for turn in range(8):
            id = chance.choice(ids)
            if workspace.outcome(id).needs_look or chance.random() < 0.3:
                workspace.set_operations(id, ())
            else:
                workspace.apply(id, operation(f"note {turn}"))
            fresh = project.workspace()
            for each in ids:
                assert workspace.outcome(each).patch == fresh.outcome(each).patch
