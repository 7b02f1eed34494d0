"""Who does what a clause with no subject says, where only a rule of English has guessed it."""

from __future__ import annotations

from collections.abc import Iterator
from math import log
from typing import NamedTuple

from ccgforge.convert.trees.labels import null_of, subject_of
from ccgforge.core.operations import NONE, Operation
from ccgforge.core.statements import Statement
from ccgforge.review.questions import readings
from ccgforge.review.questions.calibration import Measures, odds_of, shares
from ccgforge.review.questions.decided import subjects_of
from ccgforge.review.questions.question import Answer, Question, in_order, keeping
from ccgforge.review.questions.readings import SUBJECT
from ccgforge.review.questions.sentence import AskedSentence
from ccgforge.review.solve.candidates import Candidate
from ccgforge.review.solve.filling import filled
from ccgforge.review.solve.locks import claim_of
from ccgforge.review.solve.structure import Relation, Structure
from ccgforge.syntax.ccg.fillers import open_slots
from ccgforge.syntax.ccg.understood.classes import word_classes

SOURCE = "subject"
_LEAST_PROBABILITY = 0.04
_LEAST_LINK = 0.02
_MOST_NOUNS = 2
_DUMMIES = ("thr", "expl")
_TWO_WAYS = ("subject-control-verbs", "promising-verbs")
_IMPERSONAL = ("instrument-participles", "result-participles")
# With an adjective, these make a fixed phrase: "at least", "in general", "for sure", "than usual".
_BEFORE_FIXED_ADJECTIVES = ("at", "in", "for", "of", "than")


class OpenSubject(NamedTuple):
    """A verb, its present subjects, and what speaks for each other noun. None is nobody."""

    verb: int
    present: tuple[int, ...]
    others: dict[int | None, Measures]


def open_subjects(asked: AskedSentence) -> Iterator[OpenSubject]:
    """An auxiliary or "to" goes with its verb, and the first of coordinated verbs stands for all.

    What the tree itself says is not asked.
    """
    now, words = asked.now, list(asked.now.leaves)
    if asked.prediction is None or asked.prediction.links is None:
        return
    covered: set[int] = set()
    for functor, slot, _ in open_slots(now.pieces[0], asked.settings):
        verb = words[functor]
        if slot != SUBJECT or verb in covered or not _is_understood(now, verb):
            continue
        if not _is_predicate(now, verb) or _is_given_by_tree(asked, verb):
            continue
        if _is_plain_object_control(now, verb):
            continue
        covered.update(_with_conjuncts(now, verb))
        chances = dict(zip(words, asked.prediction.links[functor].tolist(), strict=True))
        present = subjects_of(now, verb)
        yield OpenSubject(verb, present, _other_subjects(asked, verb, present, chances))


def _with_conjuncts(now: Structure, verb: int) -> list[int]:
    """A verb, and the later ones that are coordinated with it and have its subject."""
    group = now.function_words_above(verb)
    later = sorted(now.content_word(second) for first, second in now.conjoined if first in group)
    return [verb, *(each for each in later if subjects_of(now, each) == subjects_of(now, verb))]


def _is_predicate(now: Structure, word: int) -> bool:
    """The adjective of "more than six" or "at least" has a predicate's category, and no more."""
    own = now.attachment_of(word)
    if now.leaves[word].category.target.feature != "adj" or not own or not now.heads[own.host]:
        return True
    host = now.leaves[now.heads[own.host][0]]
    if own.relation is not Relation.COMPLEMENT or host.tag.startswith(("VB", "MD")):
        return True
    return host.start < word and host.word.lower() not in _BEFORE_FIXED_ADJECTIVES


def _is_understood(now: Structure, word: int) -> bool:
    """A command has no subject to look for, and nor has an adverb or a finite verb."""
    leaf = now.leaves[word]
    target = leaf.category.target
    if target.base != "S" or target.feature == "dcl" or leaf.tag.startswith("RB"):
        return False
    is_main = now.attachment_of(now.function_words_above(word)[-1]) is None
    return not is_main and not now.is_function_word(word)


def _other_subjects(
    asked: AskedSentence, verb: int, present: tuple[int, ...], chances: dict[int, float]
) -> dict[int | None, Measures]:
    """The model's likeliest nouns, and those that stand where a controller does."""
    nouns = [noun for noun in _nouns_outside(asked.now, verb) if noun not in present]
    own = max((chances[word] for word in present), default=0.0)
    nobody = 1 - own - sum(chances[noun] for noun in nouns)
    likeliest = sorted(nouns, key=chances.__getitem__, reverse=True)[:_MOST_NOUNS]
    controllers = _controllers(asked.now, verb, nouns).difference(present)
    is_misled = not present and _is_freely_indexed(asked.now, verb)

    def against_present(chance: float) -> float:
        if is_misled:
            return 0.0
        return log(max(chance, _LEAST_LINK) / max(own if present else nobody, _LEAST_LINK))

    found: dict[int | None, Measures] = {
        noun: {
            "another" if present else "somebody": 1.0,
            "unrelated": noun not in controllers,
            "model": against_present(chances[noun]),
        }
        for noun in sorted(controllers.union(n for n in likeliest if chances[n] > _LEAST_LINK))
    }
    return found | ({None: {"nobody": 1.0, "model": against_present(nobody)}} if present else {})


def _is_freely_indexed(now: Structure, verb: int) -> bool:
    """An adjunct that treebanks index with the main subject, whether or not that can be meant.

    The model has learnt it from them: "oars were cut to save wood", "Bo sank, showing the risk".
    """
    own = now.attachment_of(now.function_words_above(verb)[-1])
    if not own or own.relation is not Relation.ADJUNCT or not now.heads[own.host]:
        return False
    host = now.leaves[now.content_word(now.heads[own.host][0])].category.target
    word, classes = now.leaves[verb].word.lower(), word_classes(now.settings)
    is_impersonal = any(word in classes[name] for name in _IMPERSONAL)
    return host.base == "S" and (host.feature == "pss" or is_impersonal)


def _is_plain_object_control(now: Structure, verb: int) -> bool:
    """As in "urge Bo to go". Only a verb such as "ask" or "promise" can be read in another way."""
    own = now.attachment_of(now.function_words_above(verb)[-1])
    if not own or own.relation is not Relation.COMPLEMENT:
        return False
    classes, present = word_classes(now.settings), subjects_of(now, verb)
    return own.phrase.category.target.feature == "to" and any(
        link.argument in present and link.slot != SUBJECT
        for link in now.links
        if link.functor in now.heads[own.host]
        if not any(now.leaves[link.functor].word.lower() in classes[name] for name in _TWO_WAYS)
    )


def _controllers(now: Structure, verb: int, nouns: list[int]) -> set[int]:
    """The `nouns` that the next verb above a clause takes, and the owner of a noun on the way."""
    found: set[int] = set()
    word = now.function_words_above(verb)[-1]
    while (own := now.attachment_of(word)) and now.heads[own.host]:
        word = now.heads[own.host][0]
        for functor, argument in now.pairs:
            if argument == word and now.leaves[functor].tag in ("PRP$", "POS"):
                found |= _arguments(now, functor) - {word} or {functor}
        if now.leaves[word].tag.startswith(("VB", "MD")) and subjects_of(now, word):
            return found | _arguments(now, word).intersection(nouns)
    return found


def _arguments(now: Structure, word: int) -> set[int]:
    return {argument for functor, argument in now.pairs if functor == word}


def _is_given_by_tree(asked: AskedSentence, verb: int) -> bool:
    """Whether the word's clause has its subject in the tree, or a null one with an index."""
    tree = asked.result.edited if asked.problem.has_tree else None
    above = (
        node
        for word in (tree.words() if tree else ())
        if word.start == verb
        for node in word.ancestors()
    )
    clause = next((node for node in above if node.label not in ("VP", "ADJP")), None)
    subject = clause and subject_of(clause)
    if clause is None or subject is None:
        return False
    if null := null_of(subject):
        return bool(null.index)
    # Where the word belongs to another verb of that clause, the subject is that verb's.
    now = asked.now
    own = now.attachment_of(now.function_words_above(verb)[-1])
    hosts = now.heads[own.host] if own else ()
    is_present = any(subject.start <= noun < subject.end for noun in subjects_of(now, verb))
    return is_present and not any(clause.start <= host < clause.end for host in hosts)


def _nouns_outside(now: Structure, verb: int) -> list[int]:
    """Those that head a noun phrase outside the verb's own, and fill none of its other slots."""
    own = now.phrase_of(verb)
    taken = {link.argument for link in now.links if link.functor == verb}
    phrases = (node for node in now.nodes if node.category.base == "NP" and not node.category.slash)
    nouns = {word for node in phrases for word in now.heads[node][:1]}
    # The first conjunct stands for all, and "there" for nobody.
    nouns -= {later for _, later in now.conjoined} | taken
    outside = (word for word in nouns if not own.start <= word < own.end)
    return sorted(word for word in outside if now.leaves[word].category.feature not in _DUMMIES)


def subject_questions(asked: AskedSentence) -> Iterator[Question]:
    now = asked.now
    for verb, present, others in open_subjects(asked):
        chances = shares([odds_of(SOURCE, each) for each in others.values()])
        ranked = sorted(zip(chances, others, strict=True), key=lambda each: -each[0])
        likely = [(p, noun) for p, noun in ranked if p >= _LEAST_PROBABILITY]
        if not likely or _is_answered(asked, verb):
            continue
        changes = [a for p, noun in likely if (a := _answer(asked, verb, present, noun, p))]
        if not changes:
            continue
        if present:
            statement = _link(now, verb, present[0])
        else:
            statement = Statement.of("unlink", *changes[0].statement.arguments[:2])
        reading = readings.of_subject(now, verb, present)
        kept = keeping(_text(asked, verb, present), statement, 1 - sum(chances), reading)
        span = now.function_words_above(verb)[-1], _with_conjuncts(now, verb)[-1] + 1
        nouns = (*present, *(noun for _, noun in likely if noun is not None))
        yield Question(
            "subject",
            f"Who or what is the subject of {asked.name(span)}?",
            (span, *((noun, noun + 1) for noun in nouns)),
            f"subject {changes[0].reading}",
            changes[0].reading,
            in_order([kept, *changes]),
            SOURCE,
        )


def _is_answered(asked: AskedSentence, verb: int) -> bool:
    group = {asked.now.leaves[word].address for word in asked.now.function_words_above(verb)}
    return asked.decided.settles("subject", (verb, verb + 1)) or any(
        each.arguments[0] in group and (each.kind == "unlink" or each.arguments[2:] == ("1",))
        for each in asked.decided.statements
        if each.kind in ("link", "unlink")
    )


def _answer(
    asked: AskedSentence, verb: int, present: tuple[int, ...], noun: int | None, probability: float
) -> Answer | None:
    problem, now = asked.problem, asked.now
    address = now.leaves[verb].address
    if noun is None:
        statement = Statement.of("unlink", address, now.leaves[present[0]].address)
    else:
        statement = _link(now, verb, noun)
    attempt = filled(problem, problem.start, [claim_of(statement, asked.result, now)], 0.0)
    if noun is None and subjects_of(attempt.structure, verb):
        attempt = problem.attempt(Candidate((Operation.of("fill", address, SUBJECT, NONE),)))
    if attempt.result.derivation is None:
        return None
    fillers = subjects_of(attempt.structure, verb)
    text, reading = _text(asked, verb, fillers), readings.of_subject(now, verb, fillers)
    return asked.change(text, statement, attempt, probability, reading)


def _link(now: Structure, verb: int, noun: int) -> Statement:
    return Statement.of("link", now.leaves[verb].address, now.leaves[noun].address, SUBJECT)


def _text(asked: AskedSentence, verb: int, fillers: tuple[int, ...]) -> str:
    now, names = asked.now, []
    for noun in fillers:
        alone = (node for node in now.projection(noun) if len(now.heads[node]) < 2)
        outside = [n for n in alone if not (n.start <= verb < n.end or n.category.conj)]
        names.append(asked.name(now.extent(outside[-1])))
    text = " and ".join(names) or "nobody that the sentence names"
    return text[0].upper() + text[1:]
