"""E, the theorem prover, for the tests of logical forms."""

import shutil
import subprocess

import pytest
from nltk.sem import logic

HAS_PROVER = bool(shutil.which("eprover"))
needs_prover = pytest.mark.skipif(not HAS_PROVER, reason="needs eprover")
_CONNECTIVES = {"&": "&", "|": "|", "->": "=>", "=": "="}


def run_prover(problem):
    command = ["eprover", "--auto", "--silent", "--cpu-limit=5"]
    return subprocess.run(command, input=problem, capture_output=True, text=True)


def entails(premise, conclusion):
    """Both are in NLTK's syntax."""
    given, wanted = (as_tptp(logic.Expression.fromstring(each)) for each in (premise, conclusion))
    problem = f"fof(p, axiom, {given}). fof(c, conjecture, {wanted})."
    return "SZS status Theorem" in run_prover(problem).stdout


def as_tptp(formula):
    if isinstance(formula, logic.QuantifiedExpression):
        sign = "!" if isinstance(formula, logic.AllExpression) else "?"
        return f"({sign}[{formula.variable.name.upper()}]: {as_tptp(formula.term)})"
    if isinstance(formula, logic.NegatedExpression):
        return f"(~{as_tptp(formula.term)})"
    if isinstance(formula, logic.BinaryExpression):
        return (
            f"({as_tptp(formula.first)} {_CONNECTIVES[formula.getOp()]} {as_tptp(formula.second)})"
        )
    if isinstance(formula, logic.ApplicationExpression):
        return f"{formula.pred}({','.join(map(as_tptp, formula.args))})"
    return f"'{formula}'" if isinstance(formula, logic.ConstantExpression) else str(formula).upper()
