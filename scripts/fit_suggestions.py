"""Fit the weights behind `ccgforge suggest`, and print their cross-validated accuracy.

    python scripts/fit_suggestions.py DATA

DATA holds corpora/masc, corpora/masc-propbank, corpora/craft and reference/verb-prepositions.tsv.
Pairs of verbs and prepositions are fitted to that table, and roles to MASC's PropBank. Compounds
are fitted to the NML brackets of MASC and CRAFT, which are taken out first. Nothing is random.
"""

import sys
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ccgforge import Workspace, open_corpus
from ccgforge.convert.pipeline import derive
from ccgforge.core.settings import DEFAULTS
from ccgforge.corpus.index.records.attachments import attachments
from ccgforge.corpus.index.records.noun_groups import NOUNS_AND_MODIFIERS, noun_groups
from ccgforge.corpus.index.records.record import sides_of
from ccgforge.review.suggestions import compounds, roles
from ccgforge.review.suspects.propbank import compare_with_propbank
from ccgforge.review.suspects.roles import chances
from ccgforge.review.verb_selection import pair_features
from ccgforge.review.weights import read_rows, weighted_sum
from ccgforge_resources import SUGGESTIONS

LICENCE = "# Made by scripts/fit_suggestions.py. Licence: CC BY-SA 4.0.\n"
CREDITS = {
    "roles": "# Fitted to PropBank (Palmer et al.) on MASC (Ide et al.).\n",
    "pairs": "# Fitted to verb-prepositions.tsv.\n",
    "compounds": "# Fitted to MASC (Ide et al.) and CRAFT (Verspoor, Cohen et al.).\n",
    "verb": "# Verb, preposition, arguments and modifiers, counted from the PropBank (Palmer et\n"
    "# al.) and Universal Dependencies (Silveira et al.) layers of the English Web Treebank.\n",
}
# The function tags that each style of treebank lacks. None stands for all.
STYLES = {"tagged": (), "without-clr": ("CLR", "MNR", "PRP"), "untagged": None}
# CRAFT has ten times MASC's compounds, all biomedical, so each counts for less.
CRAFT_WEIGHT = 0.1
# Corpus evidence depends on the corpus's size, so CRAFT is cut into parts of about MASC's.
SENTENCES_TO_A_PART = 2500
FOLDS, STEPS = 5, 400
DAMPING = 0.7
# The strength of the prior. With these, MASC's cross-validated probabilities are calibrated.
PENALTIES = {"pairs": 1.0, "roles": 6.0, "compounds": 1.0}


class Case(NamedTuple):
    """A choice among some analyses, each given by its features. The first is the usual one."""

    file: str
    analyses: list[dict[str, float]]
    right: int
    weight: float = 1.0


def fit(cases, penalty):
    """A log-linear model with a Gaussian prior, by Adam on the whole set."""
    uses = Counter(name for case in cases for name in set().union(*case.analyses))
    names = sorted(name for name, count in uses.items() if count > 1)
    column = {name: at for at, name in enumerate(names)}
    analyses = [analysis for case in cases for analysis in case.analyses]
    cells = [
        (row, column[name], value)
        for row, analysis in enumerate(analyses)
        for name, value in analysis.items()
        if name in column
    ]
    rows, columns, values = (np.array(each) for each in zip(*cells, strict=True))
    owner = np.array([at for at, case in enumerate(cases) for _ in case.analyses])
    is_right = np.array([at == case.right for case in cases for at in range(len(case.analyses))])
    importance = np.array([case.weight for case in cases])[owner]
    weights, mean, variance = np.zeros((3, len(names)))
    for step in range(1, STEPS + 1):
        odds = np.exp(np.bincount(rows, weights[columns] * values, len(analyses)))
        errors = (odds / np.bincount(owner, odds)[owner] - is_right) * importance
        slope = np.bincount(columns, errors[rows] * values, len(names)) + penalty * weights
        mean, variance = 0.9 * mean + 0.1 * slope, 0.99 * variance + 0.01 * slope**2
        rate = 0.1 * (1 - step / (STEPS + 1))
        weights -= rate * mean / (np.sqrt(variance / (1 - 0.99**step)) + 1e-8)
    return dict(zip(names, weights.tolist(), strict=True))


def fit_and_report(name, cases):
    files = sorted({case.file for case in cases})
    kind = name.partition("-")[0]
    penalty, scored = PENALTIES[kind], []
    for fold in range(FOLDS):
        held_out = set(files[fold::FOLDS])
        weights = fit([case for case in cases if case.file not in held_out], penalty)
        for case in (case for case in cases if case.file in held_out and case.weight == 1):
            odds = np.exp([weighted_sum(each, weights) for each in case.analyses])
            scored.append((odds.max() / odds.sum(), odds.argmax() == case.right))
    said, right = np.mean(scored, axis=0)
    print(f"{name}: {len(scored):,} cases of MASC, {right:.1%} right, {said:.1%} expected")
    fit_and_save(name, cases)


def fit_and_save(name, cases):
    kind = name.partition("-")[0]
    lines = (f"{k}\t{w:.3f}\n" for k, w in fit(cases, PENALTIES[kind]).items() if abs(w) >= 0.02)
    (SUGGESTIONS / f"{name}.tsv").write_text(LICENCE + CREDITS[kind] + "".join(lines), "utf-8")


def pair_cases():
    """A frequent pair says little more about unseen pairs than a rare one, so it is damped."""
    for verb, preposition, *counts in read_rows("verb-prepositions"):
        analyses = [{}, pair_features(verb, preposition)]
        arguments, modifiers = map(int, counts)
        for right, count in enumerate((modifiers, arguments)):
            yield Case("", analyses, right, count / (arguments + modifiers) ** DAMPING)


def role_cases(source, wanted, lacking):
    pps = []
    for sentence in open_corpus(source):
        for node in sentence.tree.walk() if sentence.tree else ():
            node.tags = () if lacking is None else tuple(t for t in node.tags if t not in lacking)
        result = derive(sentence)
        pps += attachments(sides_of(result, DEFAULTS)) if result.derivation else ()
    return [
        Case(pp.id.file, [{}, roles.role_features(pp, chance)], int(role == "complement"))
        for pp, chance in zip(pps, chances(pps), strict=True)
        if roles.is_decidable(pp) and (role := wanted.get((pp.id, pp.start, pp.end)))
    ]


def take_out_brackets(tree):
    """Flatten the NML nodes that hold only nouns and modifiers, and return their spans."""
    spans = set()
    for node in reversed(list(tree.walk())):
        if node.label == "NML" and all(c.label in NOUNS_AND_MODIFIERS for c in node.children):
            at = node.parent.children.index(node)
            node.parent.children[at : at + 1] = node.children
            for child in node.children:
                child.parent = node.parent
            spans.add((node.start, node.end))
    return spans


def compound_cases(sentences, weight):
    groups, brackets = [], {}
    for sentence in (each for each in sentences if each.tree):
        brackets[sentence.id], words = take_out_brackets(sentence.tree), tuple(sentence.words)
        found = noun_groups(sentence.tree)
        groups += (compounds.Compound(sentence.id, g, words[g.start : g.end]) for g in found)
    counts = compounds.PhraseCounts(groups, (each.words for each in sentences))
    for each in (each for each in groups if each.group.addresses):
        length, first = len(each.words), each.group.start
        spans = compounds.inner_spans(length)
        features = {span: compounds.span_features(each, span, counts, DEFAULTS) for span in spans}
        gold = {(i, j) for i, j in spans if (first + i, first + j) in brackets[each.id]}
        # A bracket that ends where an outer one does is what branching to the right gives anyway.
        gold -= {(i, j) for i, j in gold for k, m in gold if k < i and j == m}
        choices = compounds.bracketings(length)
        analyses = []
        for choice in choices:
            analyses.append(Counter({compounds.NESTED: compounds.nested(choice)}))
            for span in choice:
                analyses[-1].update(features[span])
        yield Case(each.id.file, analyses, [set(c) for c in choices].index(gold), weight)


def main(data):
    masc = data / "corpora" / "masc"
    table = (data / "reference" / "verb-prepositions.tsv").read_text("utf-8").partition("\n")[2]
    (SUGGESTIONS / "verb-prepositions.tsv").write_text(LICENCE + CREDITS["verb"] + table, "utf-8")
    fit_and_save("pairs", list(pair_cases()))
    bank = compare_with_propbank(Workspace.open(masc), data / "corpora" / "masc-propbank")
    wanted = {(id, start, end): role for id, start, end, role in bank.roles}
    for style, lacking in STYLES.items():
        fit_and_report(f"roles-{style}", role_cases(masc, wanted, lacking))
    cases = list(compound_cases(list(open_corpus(masc)), 1.0))
    craft = list(open_corpus(data / "corpora" / "craft"))
    for start in range(0, len(craft), SENTENCES_TO_A_PART):
        cases += compound_cases(craft[start : start + SENTENCES_TO_A_PART], CRAFT_WEIGHT)
    fit_and_report("compounds", cases)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
