"""Fit the weights that make the probabilities of answers true, and print how well they do.

    python scripts/calibrate_questions.py DATA [MODEL]

DATA holds corpora/masc, corpora/masc-propbank, training/masc, training/craft and
reference/verb-prepositions.tsv. Run it when the bundled model changes. Each source of questions is
a choice among analyses, of which one is right:

role       the PPs of MASC, by its PropBank's roles, on which the model was not trained
compound   compounds of the held-out files, whose NML brackets are taken out first
parsed     the parser's rivals for the words of held-out trees, by those trees
bare       its opinion on the same trees without their traces and function tags
annotated  its opinion on them as they are. Their own errors are unknown, and count as right
subject    the guessed subjects of parsed and bare sentences
unusual    their unusual parts, which are wrong if their head word has a wrong link

Some of the bare and annotated trees are given a slip, since few real ones are known.
"""

import random
import sys
from collections import Counter, defaultdict
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ccgforge import Workspace, open_corpus
from ccgforge.convert.node_alignment import NodeAlignment
from ccgforge.convert.pipeline import derive
from ccgforge.core.settings import DEFAULTS
from ccgforge.parser.supertagger import load_model
from ccgforge.parser.text_parser import TokenizedSentence, parse_sentence
from ccgforge.parser.training.conventions import follow_treebank_ii, renumbered
from ccgforge.review.questions import compounds, readings, rivals, roles, subjects
from ccgforge.review.questions.calibration import WEIGHTS
from ccgforge.review.questions.decided import subjects_of
from ccgforge.review.questions.evidence import ANSWERS, support, testimony_of
from ccgforge.review.questions.habits import TREEBANK_II, Habits
from ccgforge.review.questions.noun_groups import NOUNS_AND_MODIFIERS
from ccgforge.review.questions.propbank import compare_with_propbank
from ccgforge.review.questions.sentence import AskedSentence
from ccgforge.review.solve.candidates import alternatives
from ccgforge.review.solve.solver import Solver
from ccgforge.review.solve.structure import Relation, Structure
from ccgforge.syntax.penn.tree import Role, Tree

HEAD = """# Made by scripts/calibrate_questions.py for the bundled model. Licence: CC BY-SA 4.0.
# Fitted to MASC (Ide et al.), its PropBank (Palmer et al.) and CRAFT (Verspoor, Cohen et al.).
"""
COUNTS_HEAD = """\
# Verb, preposition, arguments and modifiers, counted from the PropBank (Palmer et al.) and
# Universal Dependencies (Silveira et al.) layers of the English Web Treebank.
# Licence: CC BY-SA 4.0.
"""
HELD_OUT = (
    *(f"training/masc/{name}.mrg" for name in ("NYTnewswire6", "blog-monastery", "Uprooted_Bike")),
    *(
        "training/masc/jokes11.mrg",
        "corpora/masc/Article247_3500.mrg",
        "corpora/masc/116CUL034.mrg",
    ),
)
CRAFT_FILES, CRAFT_PARSED, CRAFT_COMPOUNDS = 8, 100, 400
LENGTHS = range(5, 41)
# The share of sentences that are given a slip: an assumption about people, and about parsers.
SLIPS = {rivals.ANNOTATED: 0.15, rivals.BARE: 0.3}
RELATIONS = Relation.COMPLEMENT, Relation.ADJUNCT
PENALTY, STEPS = 0.3, 30


class Case(NamedTuple):
    """The measures of each analysis but the first, whose are all 0, and which one is right."""

    others: list[dict[str, float]]
    right: int
    weight: float = 1.0


def fit(cases):
    """A log-linear choice with a Gaussian prior, by Newton's method."""
    names = sorted({name for case in cases for each in case.others for name in each})
    tables = [
        np.array([[each.get(name, 0.0) for name in names] for each in ({}, *case.others)])
        for case in cases
    ]
    weights = np.zeros(len(names))
    for step in range(STEPS):
        slope, curve = PENALTY * weights, PENALTY * np.eye(len(names))
        for case, table in zip(cases, tables, strict=True):
            chances = softmax(table @ weights)
            centred = table - chances @ table
            slope = slope - case.weight * centred[case.right]
            curve = curve + case.weight * (centred.T * chances) @ centred
        change = np.linalg.solve(curve, slope)
        weights -= change / 2 if step < 4 else change
        if abs(change).max() < 1e-3:
            break
    return dict(zip(names, weights.tolist(), strict=True))


def softmax(scores):
    odds = np.exp(scores - scores.max())
    return odds / odds.sum()


def total(measures, weights):
    return sum(value * weights.get(name, 0.0) for name, value in measures.items())


def report(name, cases, weights):
    chances = [softmax(np.array([total(m, weights) for m in ({}, *c.others)])) for c in cases]
    pairs = list(zip(chances, (case.right for case in cases), strict=True))
    right = np.mean([each.argmax() == right for each, right in pairs])
    taken = [(each.max(), each.argmax() == right) for each, right in pairs if each.argmax()]
    expected, helpful = np.mean(taken, axis=0) if taken else (0, 0)
    print(
        f"{name}: {len(cases):,} cases, the likeliest is right in {right:.1%}. Of {len(taken):,} "
        f"likelier than the first, {helpful:.0%} are right and {expected:.0%} are expected to be"
    )


def asked_about(result, model, habits=TREEBANK_II):
    return AskedSentence(Solver(result, DEFAULTS, model).problem, habits)


def elsewhere(counts, reading, other, own=()):
    """How much more often the other sentences have one reading than another."""
    first, second = (support(counts[each] - own.count(each)) for each in (reading, other))
    return first - second


def role_cases(data, model):
    """Each PP with all its tags, and what the other PPs' true roles would add as answers."""
    workspace = Workspace.open(data / "corpora/masc")
    wanted = compare_with_propbank(workspace, data / "corpora/masc-propbank").roles
    cases, answers = defaultdict(list), []
    for id, true in wanted.items():
        asked, true = asked_about(workspace.outcome(id).result, model), dict(true)
        for pp in (pp for pp in roles.verbs_pps(asked) if pp.span in true and asked.detailed):
            measures, right = roles.measures(asked, pp), int(true[pp.span] is Role.COMPLEMENT)
            without_clr = measures | ({"marked": 0.0} if "CLR" in pp.node.tags else {})
            untagged = {name: measures[name] for name in ("bias", "model", "pair", "verb")}
            cases["role"].append(Case([measures], right))
            cases["role-without-clr"].append(Case([without_clr], right))
            cases["role-untagged"].append(Case([untagged], right))
            both = [readings.of_attachment(asked.now, pp.head, each) for each in RELATIONS]
            answers.append((*both, [both[1 - right]]))
    confirmed = Counter(own for _, _, (own,) in answers)
    return cases, [elsewhere(confirmed, *each) for each in answers]


def people_cases(cases, by_people, weights):
    return [
        Case([{"rest": total(case.others[0], weights), "people": people}], case.right)
        for case, people in zip(cases, by_people, strict=True)
    ]


def restyled(sentence, keeps_brackets=False):
    tree = renumbered(sentence.tree)
    follow_treebank_ii(tree, keeps_brackets)
    return replace(sentence, tree=renumbered(tree))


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


def compound_cases(sentences, model, most=None):
    found, used = [], Counter()
    for sentence in (restyled(each, keeps_brackets=True) for each in sentences):
        brackets, result = take_out_brackets(sentence.tree), derive(sentence)
        if result.derivation:
            asked = asked_about(result, model)
            own = testimony_of(asked, is_accepted=False).used
            used.update(own)
            found += ((asked, group, brackets, own) for group in compounds.flat_compounds(asked))
    for asked, group, brackets, own in found[:: len(found) // (most or len(found)) or 1]:
        first, end = group.span
        true = {(i - first, j - first) for i, j in brackets if first <= i and j < end}
        # A bracket that ends where an outer one does is what branching to the right gives anyway.
        true -= {(i, j) for i, j in true for k, m in true if k < i and j == m}
        measured = compounds.measures(asked, group)
        others = [
            measures | {"corpus": elsewhere(used, compounds.reading_of(group, each), "", own)}
            for each, measures in measured.items()
        ]
        yield Case(others, [set(), *map(set, measured)].index(true))


def stripped(tree):
    children = [stripped(child) for child in tree.children if not child.is_wordless]
    return Tree(tree.label, children, tree.word, (), start=tree.start, end=tree.end)


def with_slip(sentence, result, chance):
    """The tree with a PP, an adverb or a clause under another phrase."""
    slips = [each.operations for each in alternatives(NodeAlignment(result), None)]
    slips = [each for each in slips if each[0].name == "attach"]
    for operations in chance.sample(slips, min(len(slips), 3)):
        if (after := derive(sentence, operations)).derivation:
            return derive(replace(sentence, tree=renumbered(after.edited)))
    return result


def versions(sentence, model, chance):
    """The sentence as each source has it."""
    words = tuple(leaf.word for leaf in derive(sentence).derivation.leaves())
    parsed = parse_sentence(TokenizedSentence(sentence.id, 1, words), model, DEFAULTS)
    yield derive(parsed.sentence), TREEBANK_II
    bare = replace(sentence, tree=stripped(sentence.tree)), Habits(False, False, False)
    for source, (own, habits) in ((rivals.ANNOTATED, (sentence, TREEBANK_II)), (rivals.BARE, bare)):
        result = derive(own)
        yield with_slip(own, result, chance) if chance.random() < SLIPS[source] else result, habits


def links_of(structure):
    return {(structure.places[f], structure.places[a]) for f, a in structure.pairs}


def opinion_cases(sentences, model):
    cases, chance = defaultdict(list), random.Random(1)
    for sentence in map(restyled, sentences):
        result = derive(sentence)
        if not result.derivation or len(result.derivation.leaves()) not in LENGTHS:
            continue
        true, prediction = Structure.of(result, DEFAULTS), None
        for version, habits in versions(sentence, model, chance):
            if version.derivation and len(version.derivation.leaves()) == len(true.leaves):
                asked = asked_about(version, model, habits)
                asked.prediction = prediction = prediction or asked.prediction
                add_opinions(cases, asked, true)
    return cases


def add_opinions(cases, asked, true):
    """The right analysis is the one whose links, or else categories, are nearest the true ones."""
    wanted, true_words = links_of(true), list(true.leaves.values())

    def errors(structure):
        words = zip(structure.leaves.values(), true_words, strict=True)
        return len(links_of(structure) ^ wanted), sum(
            a.category is not b.category for a, b in words
        )

    opinion = rivals.second_opinion(asked)
    source, found, _ = opinion
    for others in found.values():
        counts = [errors(asked.now), *(errors(each.structure) for each in others)]
        cases[source].append(Case([each.measures for each in others], counts.index(min(counts))))
    if source == rivals.ANNOTATED:
        return
    places, words = asked.now.places, list(asked.now.leaves)
    for verb, present, others in subjects.open_subjects(asked):
        fillers = subjects_of(true, true_words[places[verb]].start)
        right = {words[true.places[each]] for each in fillers} or {None}
        is_kept = not right.isdisjoint(present or [None])
        choice = next((n for n, noun in enumerate(others, 1) if noun in right and not is_kept), 0)
        if others:
            cases[subjects.SOURCE].append(Case(list(others.values()), choice))
    for part in asked.unusual:
        own = (
            leaf.start for leaf in part.node.leaves() if leaf.start in asked.now.heads[part.node]
        )
        is_wrong = any(
            {link for link in links_of(asked.now) ^ wanted if places[word] in link} for word in own
        )
        cases["unusual"].append(Case([{"bias": 1.0, **opinion.on_part(part.node)}], int(is_wrong)))


def trees_of(paths):
    return [sentence for path in paths for sentence in open_corpus(path) if sentence.tree]


def copy_counts(data):
    rows = (data / "reference/verb-prepositions.tsv").read_text("utf-8").partition("\n")[2]
    roles.VERB_PREPOSITIONS.write_text(COUNTS_HEAD + rows, "utf-8")


def all_cases(data, model):
    masc = trees_of(data / name for name in HELD_OUT)
    craft = trees_of(sorted((data / "training/craft").iterdir())[:CRAFT_FILES])
    cases, by_people = role_cases(data, model)
    general = list(compound_cases(masc, model))
    biomedical = list(compound_cases(craft, model, CRAFT_COMPOUNDS))
    # The many biomedical compounds together count as much as the others.
    weight = len(general) / len(biomedical)
    cases[compounds.SOURCE] = general + [case._replace(weight=weight) for case in biomedical]
    cases |= opinion_cases(masc + craft[:: len(craft) // CRAFT_PARSED], model)
    return cases, by_people


def fit_and_save(cases, by_people):
    weights = {name: fit(own) for name, own in sorted(cases.items())}
    cases[ANSWERS] = people_cases(cases["role"], by_people, weights["role"])
    weights[ANSWERS] = fit(cases[ANSWERS])
    for name, own in weights.items():
        report(name, cases[name], own)
    # The weight of people's answers is to be added to the rest at its full weight.
    weights[ANSWERS] = {"people": weights[ANSWERS]["people"] / weights[ANSWERS]["rest"]}
    tables = (
        f"\n[{name}]\n" + "".join(f"{key} = {value:.2f}\n" for key, value in own.items())
        for name, own in weights.items()
    )
    WEIGHTS.write_text(HEAD + "".join(tables), "utf-8")


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    copy_counts(Path(sys.argv[1]))
    fit_and_save(*all_cases(Path(sys.argv[1]), load_model(*sys.argv[2:])))
