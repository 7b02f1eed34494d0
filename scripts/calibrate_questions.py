"""Fit the weights that make the probabilities of answers true, and print how well they do.

    python scripts/calibrate_questions.py DATA PROXY [MODEL]

DATA holds corpora/masc, corpora/masc-propbank, training/ and reference/verb-prepositions.tsv. Run
it when the bundled model changes. PROXY is the folder that scripts/train_proxy_model.sh writes.
Each source of questions is a choice among analyses, of which one is right:

role      the PPs of MASC, by its PropBank's roles. The model remembers their function tags, and so
          seems to know what those say. The proxy, which has not seen them, is asked in its place
compound  compounds whose NML brackets are taken out first. Their tags and the corpus's use of their
          words are weighed on MASC's training files, and then against the model on held-out ones
parsed    the parser's rivals for the words of held-out trees, by those trees
tree      its second opinion on trees, by the model-labelled errors in benchmarks/tree_errors.tsv.
          The trees are also read without their traces and function tags, and without NML
subject   the guessed subjects of all those sentences, by the trees' indices and the same list
unusual   the unusual parts of parsed and stripped ones: wrong if their head word has a wrong link
"""

import random
import sys
from collections import Counter, defaultdict
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ccgforge import Workspace, open_corpus
from ccgforge.convert.pipeline import derive
from ccgforge.core.settings import DEFAULTS
from ccgforge.parser.supertagger import load_model
from ccgforge.parser.text_parser import TokenizedSentence, parse_sentence
from ccgforge.parser.training.conventions import follow_treebank_ii, renumbered
from ccgforge.review.questions import compounds, readings, roles, subjects
from ccgforge.review.questions.calibration import WEIGHTS
from ccgforge.review.questions.decided import subjects_of
from ccgforge.review.questions.evidence import ANSWERS, support
from ccgforge.review.questions.habits import TREEBANK_II, Habits
from ccgforge.review.questions.noun_groups import NOUNS_AND_MODIFIERS, noun_groups, units_of
from ccgforge.review.questions.opinion import second_opinion
from ccgforge.review.questions.propbank import compare_with_propbank
from ccgforge.review.questions.sentence import AskedSentence
from ccgforge.review.questions.usage import Grouping, Usage
from ccgforge.review.solve.solver import Solver
from ccgforge.review.solve.structure import Relation, Structure
from ccgforge.syntax.penn.tree import Role, Tree

HEAD = """# Made by scripts/calibrate_questions.py for the bundled model. Licence: CC BY-SA 4.0.
# Fitted to MASC (Ide et al.), its PropBank (Palmer et al.), CRAFT (Verspoor, Cohen et al.),
# GUM (Zeldes et al.) and the English Web Treebank (Bies et al.).
"""
COUNTS_HEAD = """\
# Verb, preposition, arguments and modifiers, counted from the PropBank (Palmer et al.) and
# Universal Dependencies (Silveira et al.) layers of the English Web Treebank.
# Licence: CC BY-SA 4.0.
"""
HELD_OUT = (
    "training/masc/NYTnewswire6.mrg",
    "training/masc/blog-monastery.mrg",
    "training/masc/Uprooted_Bike.mrg",
    "training/masc/jokes11.mrg",
    "corpora/masc/Article247_3500.mrg",
)
GUM = """news_crane news_expo news_flag news_stampede voyage_chatham voyage_merida bio_goode
    bio_hadid academic_art academic_games"""
# The sentences whose errors are listed: those at which the parser disagreed with the tree.
JUDGED = {
    **dict.fromkeys(HELD_OUT, slice(None)),
    **{f"training/craft/{n}.tree": slice(10, 50) for n in (11597317, 12546709, 12925238)},
    **{f"training/gum/GUM_{name}.ptb": slice(None) for name in GUM.split()},
    **{f"training/gum/GUM_interview_{name}.ptb": slice(40) for name in ("ants", "peres")},
    "training/ewt/weblog-train.mrg": slice(100, 1500, 20),
}
TREE_ERRORS = Path(__file__).parent.parent / "benchmarks/tree_errors.tsv"
CRAFT_FILES, CRAFT_COMPOUNDS, LONGEST_COMPOUND = 8, 400, 5
LENGTHS = range(5, 46)
STRIPPED = Habits(traces=False, function_tags=False, closely_related=0, inner_brackets=True)
RELATIONS = Relation.COMPLEMENT, Relation.ADJUNCT
VERSIONS = 4
"""In how many ways each PP is tagged."""
PENALTY, STEPS = 0.5, 30


class Case(NamedTuple):
    """The measures of each analysis but the first, whose are all 0, and which one is right."""

    others: list[dict[str, float]]
    right: int
    weight: float = 1.0


def fit(cases):
    """A log-linear choice with a Gaussian prior, by Newton's method."""
    names = sorted({name for case in cases for each in case.others for name in each})
    sizes = np.array([1 + len(case.others) for case in cases])
    firsts, shares = sizes.cumsum() - sizes, np.array([case.weight for case in cases])
    rows = (each for case in cases for each in ({}, *case.others))
    table = np.array([[each.get(name, 0.0) for name in names] for each in rows], dtype=float)
    right, weights = firsts + [case.right for case in cases], np.zeros(len(names))
    for step in range(STEPS):
        odds = np.exp(table @ weights)
        chances = odds / np.add.reduceat(odds, firsts).repeat(sizes)
        centred = table - np.add.reduceat(table * chances[:, None], firsts).repeat(sizes, axis=0)
        slope = PENALTY * weights - shares @ centred[right]
        curve = PENALTY * np.eye(len(names)) + centred.T * chances * shares.repeat(sizes) @ centred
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


def role_cases(data, proxy):
    """Each PP as several treebanks would tag it, and what the others' roles add as answers."""
    workspace, found, answers = Workspace.open(data / "corpora/masc"), [], []
    for id, own in compare_with_propbank(workspace, data / "corpora/masc-propbank").roles.items():
        asked, true = asked_about(workspace.outcome(id).result, proxy), dict(own)
        for pp in (pp for pp in roles.verbs_pps(asked) if pp.span in true and asked.detailed):
            right = int(true[pp.span] is Role.COMPLEMENT)
            found.append((pp, roles.word_measures(asked, pp), right))
            both = [readings.of_attachment(asked.now, pp.head, each) for each in RELATIONS]
            answers.append((both, both[1 - right]))
    close, chance = np.mean(["CLR" in pp.node.tags for pp, _, _ in found]), random.Random(1)
    cases = []
    for pp, measures, right in found:
        for share in (1, 0.5, 0):
            # A treebank that is sparing with -CLR is taken to leave out the doubtful ones first.
            is_dropped = "CLR" in pp.node.tags and chance.random() >= share ** (1 if right else 2)
            habits, is_marked = (
                Habits(closely_related=close * share),
                pp.is_complement and not is_dropped,
            )
            by_tags = roles.tag_measures(pp.node.tags, is_marked, habits)
            cases.append(Case([measures | by_tags], right, 1 / VERSIONS))
        cases.append(
            Case([measures | roles.tag_measures((), False, STRIPPED)], right, 1 / VERSIONS)
        )
    counts = Counter(own for _, own in answers)
    people = [[support(counts[each] - (each == own)) for each in both] for both, own in answers]
    return cases, [first - second for first, second in people]


def people_cases(cases, by_people, weights):
    return [
        Case([{"rest": total(case.others[0], weights), "people": people}], case.right)
        for case, people in zip(cases[::VERSIONS], by_people, strict=True)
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


def compound_cases(sentences, usage, model=None, most=None):
    """The sentences' own noun groups are added to `usage` first."""
    found = []
    for sentence in (restyled(each, keeps_brackets=True) for each in sentences):
        brackets = take_out_brackets(sentence.tree)
        usage.add(units_of(sentence.tree))
        groups = (group for group in noun_groups(sentence.tree) if group.is_flat_compound)
        found += ((sentence, g, brackets) for g in groups if len(g.words) <= LONGEST_COMPOUND)
    for sentence, group, brackets in found[:: len(found) // (most or len(found)) or 1]:
        (first, end), possible = group.span, compounds.bracketings(len(group.words))
        true = {(i - first, j - first) for i, j in brackets if first <= i and j < end}
        # A bracket that ends where an outer one does is what branching to the right gives anyway.
        true -= {(i, j) for i, j in true for k, m in true if k < i and j == m}
        measured = {each: compounds.tag_measures(group, each) for each in possible[1:]}
        if model:
            if not (result := derive(sentence)).derivation:
                continue
            asked = asked_about(result, model)
            if any(word.start not in asked.detailed_places for word in group.words):
                continue
            measured = compounds.measures(asked, group)
        others = [{**m, **usage.measures(Grouping(group.spelling, b))} for b, m in measured.items()]
        yield Case(others, [*map(set, possible)].index(true))


def compound_weights(data, model):
    """The weights, and the held-out cases."""
    held_out, usage = [data / name for name in HELD_OUT], Usage()
    training = [path for path in sorted((data / "training/masc").iterdir()) if path not in held_out]
    by_words = fit(list(compound_cases(trees_of(training), usage)))
    general = list(compound_cases(trees_of(held_out), usage, model))
    craft = trees_of(sorted((data / "training/craft").iterdir())[:CRAFT_FILES])
    biomedical = list(compound_cases(craft, Usage(), model, CRAFT_COMPOUNDS))
    # The many biomedical compounds together count as much as the others.
    cases = general + [case._replace(weight=len(general) / len(biomedical)) for case in biomedical]

    def summed(each):
        return {"words": total(each, by_words), "edges": each["edges"], "more": each["brackets"]}

    both = fit([case._replace(others=[*map(summed, case.others)]) for case in cases])
    weights = {name: both["words"] * weight for name, weight in by_words.items()}
    return weights | {"edges": both["edges"], "brackets": weights["brackets"] + both["more"]}, cases


def stripped(tree):
    children = [stripped(child) for child in tree.children if not child.is_wordless]
    return Tree(tree.label, children, tree.word, (), start=tree.start, end=tree.end)


def links_of(structure):
    return {(structure.places[f], structure.places[a]) for f, a in structure.pairs}


class Errors(NamedTuple):
    """What is wrong in a sentence's own conversion: some words' places, and verbs' subjects."""

    words: set[int]
    subjects: dict[int, int | None]


def listed_errors():
    errors = defaultdict(lambda: Errors(set(), {}))
    for line in TREE_ERRORS.read_text("utf-8").splitlines()[1:]:
        id, word, subject = line.split("\t")
        if subject == "-":
            errors[id].words.add(int(word) - 1)
        else:
            errors[id].subjects[int(word) - 1] = None if subject == "none" else int(subject) - 1
    return errors


def opinion_cases(data, model):
    cases, errors = defaultdict(list), listed_errors()
    for name, part in JUDGED.items():
        sentences = list(open_corpus(data / name))
        habits = Habits.of(each.tree for each in sentences if each.tree)
        for sentence in sentences[part]:
            if len(sentence.words) in LENGTHS:
                for source, case in sentence_cases(sentence, habits, errors[sentence.id], model):
                    cases[source].append(case)
    return cases


def sentence_cases(sentence, habits, errors, model):
    """From a tree as it is, and if it has traces: without them, without brackets, and parsed."""
    if not (result := derive(sentence)).derivation:
        return
    asked = asked_about(result, model, habits)
    yield from rival_cases(asked, result, errors.words)
    if not habits.traces:
        return
    yield from subject_cases(asked, result, errors.subjects)
    asked = asked_about(derive(replace(sentence, tree=stripped(sentence.tree))), model, STRIPPED)
    yield from rival_cases(asked, result, errors.words, with_unusual=True)
    yield from subject_cases(asked, result, errors.subjects)
    if not (flat := derive(restyled(sentence))).derivation:
        return
    bracketed = derive(restyled(sentence, keeps_brackets=True))
    for source, case in rival_cases(asked_about(flat, model), bracketed):
        if case.others[0]["flat"]:
            yield source, case
    words = tuple(leaf.word for leaf in flat.derivation.leaves())
    parsed = parse_sentence(TokenizedSentence(sentence.id, 1, words), model, DEFAULTS)
    asked = asked_about(derive(parsed.sentence), model)
    yield from rival_cases(asked, flat, with_unusual=True)
    yield from subject_cases(asked, flat, {})


def comparable(asked, result):
    """The structure of the right result, if both have a derivation of the same words."""
    if asked.result.derivation and result.derivation:
        true = Structure.of(result, DEFAULTS)
        return true if len(true.leaves) == len(asked.now.leaves) else None
    return None


def rival_cases(asked, result, wrong=(), with_unusual=False):
    """The right analysis is the one whose links, or else categories, are nearest to the result's.

    But at the `wrong` words, the result itself is wrong.
    """
    if not (true := comparable(asked, result)):
        return
    wanted, opinion = links_of(true), second_opinion(asked)

    def distance(structure):
        words = zip(structure.leaves.values(), true.leaves.values(), strict=True)
        categories = sum(own.category is not other.category for own, other in words)
        return len(links_of(structure) ^ wanted), categories

    for topic, others in opinion.rivals.items():
        distances = [distance(asked.now), *(distance(each.structure) for each in others)]
        right = distances.index(min(distances)) or int(topic.word in wrong)
        yield opinion.source, Case([each.measures for each in others], right)
    misplaced = {word for link in links_of(asked.now) ^ wanted for word in link}
    for part in asked.unusual if with_unusual else ():
        is_wrong = any(asked.now.places[word] in misplaced for word in asked.now.heads[part.node])
        yield "unusual", Case([{"bias": 1.0, **opinion.on_part(part.node)}], int(is_wrong))


def subject_cases(asked, result, corrected):
    if not (true := comparable(asked, result)):
        return
    theirs = dict(zip(asked.now.leaves, true.leaves, strict=True))
    for verb, present, others in subjects.open_subjects(asked):
        right = set(subjects_of(true, theirs[verb])) or {None}
        right = {corrected[verb]} if verb in corrected else right
        is_right = [theirs.get(noun) in right for noun in others]
        is_kept = any(theirs.get(noun) in right for noun in present or [None])
        if others:
            choice = is_right.index(True) + 1 if any(is_right) and not is_kept else 0
            yield subjects.SOURCE, Case(list(others.values()), choice)


def trees_of(paths):
    return [sentence for path in paths for sentence in open_corpus(path) if sentence.tree]


def copy_counts(data):
    rows = (data / "reference/verb-prepositions.tsv").read_text("utf-8").partition("\n")[2]
    roles.VERB_PREPOSITIONS.write_text(COUNTS_HEAD + rows, "utf-8")


def fit_and_save(data, proxy, model):
    cases = opinion_cases(data, model)
    weights = {name: fit(own) for name, own in sorted(cases.items())}
    weights[compounds.SOURCE], cases[compounds.SOURCE] = compound_weights(data, model)
    cases[roles.SOURCE], by_people = role_cases(data, proxy)
    weights[roles.SOURCE] = fit(cases[roles.SOURCE])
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
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    copy_counts(Path(sys.argv[1]))
    fit_and_save(Path(sys.argv[1]), load_model(Path(sys.argv[2])), load_model(*sys.argv[3:]))
