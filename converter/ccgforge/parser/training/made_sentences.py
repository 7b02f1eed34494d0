"""New trees, put together from real clauses, for what treebanks have too little of.

Those are short sentences, and the constructions that need composition and type-raising. The
converter derives these trees like any other, so they follow the profile that is being trained.
"""

from __future__ import annotations

import random
import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import TypeVar

from ccgforge.parser.training.clauses import Clause, Phrase, Verb, clauses_in
from ccgforge.syntax.penn.lemmas import inflected
from ccgforge.syntax.penn.reader import parse_tree
from ccgforge.syntax.penn.tree import Tree

T = TypeVar("T")
_TRACE, _SHARED = Phrase("NP", "(-NONE- *T*-1)"), Phrase("NP", "(-NONE- *RNR*-2)")
_NOTHING = "(-NONE- 0)"
_ARTICLE = re.compile(r"\(DT (?:the|an?)\) (?=\()")
_WITHOUT_ARTICLES = 0.12
_DO = {"VBD": "did", "VBZ": "does", "VBP": "do"}
_TOUGH_ADJECTIVES = ("easy", "hard", "difficult", "impossible", "tough", "fun", "simple", "safe")
_SPEECH_VERBS = ("say", "add", "write", "explain", "argue", "note")


class NoMaterialError(Exception):
    """The real clauses have none of the kind that a construction needs."""


class SentenceMaker:
    """A maker of random sentences from the clauses of some trees."""

    def __init__(self, trees: Sequence[Tree], chance: random.Random) -> None:
        self._chance = chance
        found = list(dict.fromkeys(clause for tree in trees for clause in clauses_in(tree)))
        self._reports = [each for each in found if each.reports]
        self._speech = [each for each in self._reports if each.verbs[0].base.word in _SPEECH_VERBS]
        self._clauses = clauses = [each for each in found if not each.reports]
        self._copular = [each for each in clauses if each.verbs[-1].base.word == "be"]
        active = [each for each in clauses if each.verbs[-1].base.word != "be"]
        self._intransitive = [each for each in active if not each.dependents]
        self._with_object = [each for each in active if _object_places(each)]
        self._transitive = [each for each in active if each.frame == ("NP",)]
        self._with_two = [each for each in active if len(each.dependents) == 2]
        self._ditransitive = [each for each in active if each.frame == ("NP", "NP")]
        self._with_two_complements = [c for c in self._with_two if not c.dependents[1].is_adjunct]
        self._of_pronouns = [each for each in clauses if each.subject.inside.startswith("(PRP ")]
        self._by_frame: dict[tuple[object, ...], list[Clause]] = defaultdict(list)
        for each in clauses:
            self._by_frame[each.frame].append(each)
            self._by_frame[each.verbs[-1].base, each.frame].append(each)
        self._adjuncts = [each for c in clauses for each in c.dependents if each.is_adjunct]
        subjects = [each.subject for each in found]
        self._names = [each for each in subjects if re.fullmatch(r"\(NNP \w+\)", each.inside)]
        self._nouns = [each for each in subjects if each.noun]
        self._full_subjects = [each for each in subjects if not each.is_pronoun]
        self._definite = [each for each in self._nouns if each.inside.startswith("(DT the)")]

    def tree(self) -> Tree | None:
        """A sentence of some kind, or None if the real clauses cannot make one of that kind."""
        kinds: dict[Callable[[], str], int] = {
            self._short_clause: 24,
            self._relative_clause: 16,
            self._wh_question: 12,
            self._copular_question: 3,
            self._other_question: 3,
            self._tag_question: 2,
            self._free_relative: 3,
            self._tough_movement: 2,
            self._gapping: 8,
            self._argument_cluster: 9,
            self._right_node_raising: 8,
            self._unlike_predicates: 2,
            self._commands: 2,
            self._speaker_last: 3,
            self._speaker_inside: 3,
        }
        try:
            text = self._chance.choices(list(kinds), list(kinds.values()))[0]()
        except NoMaterialError:
            return None
        tree = parse_tree(_ARTICLE.sub("", text) if self._often(_WITHOUT_ARTICLES) else text)
        first = tree.words()[0]
        first.word = first.word[0].upper() + first.word[1:]
        return tree

    def _short_clause(self) -> str:
        """Mira swam."""
        clause = self._clause(self._intransitive if self._often(0.15) else self._clauses)
        if self._often(0.4) and clause.verbs[-1].base.word != "be":
            complements = (each for each in clause.dependents if not each.is_adjunct)
            clause = clause._replace(dependents=tuple(complements))
        return _stopped(clause.text())

    def _relative_clause(self) -> str:
        """I met the man who you said had left."""
        filler, clause = self._extraction()
        words = ["(WDT that)", "(WDT that)", "(WDT which)", "(WP who)"]
        words += [] if clause.subject.inside == _TRACE.inside else [_NOTHING] * 2
        noun = filler if filler.noun else self._any(self._nouns)
        relative = f"(SBAR (WHNP-1 {self._any(words)}) {clause.text()})"
        phrase = Phrase("NP", f"(NP {noun.inside}) {relative}")
        return phrase.text() if self._often(0.15) else self._sentence_around(phrase)

    def _free_relative(self) -> str:
        """The goats ate what we planted."""
        word = self._any(["(WP what)"] * 4 + ["(WDT whatever)"])
        clause = self._extraction(of_subject=0.05)[1]
        return self._sentence_around(Phrase("SBAR-NOM", f"(WHNP-1 {word}) {clause.text()}"))

    def _wh_question(self) -> str:
        """Which map did you say that Orla drew?"""
        filler, clause = self._extraction()
        word = self._any(["(WP who)", "(WP what)"])
        if filler.noun and self._often(0.7):
            words = ["(WDT which)", "(WDT which)", "(WDT what)", "(WP$ whose)"]
            words += ["(WHADJP (WRB how) (JJ many))"] if "(NNS " in filler.noun else []
            word = f"{self._any(words)} {filler.noun}"
        is_subject = clause.subject.inside == _TRACE.inside
        if is_subject and clause.frame == ("NP-PRD",):
            return self._copular_question()
        rest = (
            f"{clause.subject_text()} {clause.verb_phrase()}" if is_subject else _inverted(clause)
        )
        return f"(SBARQ (WHNP-1 {word}) (SQ {rest}) (. ?))"

    def _copular_question(self) -> str:
        """Who was the first pilot? The wh-word is the predicate, as in the Penn guidelines."""
        subject = self._any(self._definite if self._often(0.75) else self._full_subjects)
        if subject.noun and self._often(0.5):
            of = f"(PP (IN of) (NP {self._any(self._full_subjects).inside}))"
            subject = subject._replace(inside=f"(NP {subject.inside}) {of}")
        word = self._any(["(WP what)", "(WP what)", "(WP who)"])
        if self._often(0.15):
            word = f"(WDT {self._any(['what', 'which'])}) {self._any(self._nouns).noun}"
        rest = f"{self._copula(subject)} {subject.text()} (NP-PRD {_TRACE.inside})"
        return f"(SBARQ (WHNP-1 {word}) (SQ {rest}) (. ?))"

    def _other_question(self) -> str:
        """Did Orla draw the map? Where did Orla draw the map?"""
        clause = self._clause(self._clauses)
        if self._often(0.5):
            return f"(SQ {_inverted(clause)} (. ?))"
        word, tag = self._any([("where", "LOC"), ("when", "TMP"), ("why", "PRP"), ("how", "MNR")])
        clause = _with_last(clause, Phrase(f"ADVP-{tag}", _TRACE.inside))
        return f"(SBARQ (WHADVP-1 (WRB {word})) (SQ {_inverted(clause)}) (. ?))"

    def _tag_question(self) -> str:
        """You are coming, aren't you?"""
        clause = self._any(self._of_pronouns)
        auxiliary = _with_auxiliary(clause).verbs[0]
        if auxiliary.word == "am":
            return self._short_clause()
        word = {"can": "ca", "will": "wo"}.get(auxiliary.word, auxiliary.word)
        tag = f"({auxiliary.tag} {word}) (RB n't) {clause.subject.text()} (VP (-NONE- *?*))"
        return f"(SQ {clause.text()} (, ,) (SQ {tag}) (. ?))"

    def _tough_movement(self) -> str:
        """The knot is hard to untie."""
        filler, clause = self._without_object(self._any(self._with_object))
        noun = filler if filler.noun else self._any(self._nouns)
        phrase = clause._replace(verbs=(clause.verbs[-1].base,)).lowest_phrase()
        infinitive = f"(S (NP-SBJ (-NONE- *)) (VP (TO to) {phrase}))"
        adjective = f"(JJ {self._any(_TOUGH_ADJECTIVES)}) (SBAR (WHNP-1 {_NOTHING}) {infinitive})"
        predicate = f"(VP {self._copula(noun)} (ADJP-PRD {adjective}))"
        return f"(S (NP-SBJ {noun.inside}) {predicate} (. .))"

    def _gapping(self) -> str:
        """Dana plays the cello and Lee the viola."""
        clause = self._clause(self._with_object if self._often(0.9) else self._copular)
        if not clause.dependents or any(verb.tag == "TO" for verb in clause.verbs):
            return self._short_clause()
        clause = clause._replace(dependents=clause.dependents[:1]) if self._often(0.6) else clause
        subject = self._any(self._names if self._often(0.5) else self._full_subjects)
        whole, remnants = self._parallel(clause)
        gapped = f"(S {subject.text(f'={clause.subject_index}')} {remnants})"
        return f"(S {clause.text(whole)} {self._conjunction(0.4)} {gapped} (. .))"

    def _argument_cluster(self) -> str:
        """I gave Tom a book and Sue a record."""
        kinds = self._ditransitive, self._with_two_complements, self._with_two
        clause = self._clause(self._any(kinds))
        whole, remnants = self._parallel(clause)
        return _stopped(clause.text(f"(VP {whole} {self._conjunction(0.2)} (VP {remnants}))"))

    def _right_node_raising(self) -> str:
        """Orla caught and Ivo cooked the fish. Orla looked for and found the map."""
        kinds = self._transitive if self._often(0.6) else self._with_object
        first, second = self._clause(kinds), self._clause(kinds)._replace(subject_index=11)
        if first.subject.inside == second.subject.inside:
            second = second._replace(subject=self._any(self._full_subjects))
        shared = second.dependents[_object_places(second)[-1]]
        shared = self._any(self._nouns) if shared.is_pronoun else shared
        first, second = _ending_in_gap(first), _ending_in_gap(second)
        conjunction = self._conjunction(0.3)
        rest = f"{'(, ,)' if ',' in conjunction else ''} (NP-2 {shared.inside})"
        if self._often(0.75):
            return f"(S {first.text()} {conjunction} {second.text()} {rest} (. .))"
        second = second._replace(verbs=(_in_form(second.verbs[-1], first.verbs[-1].tag),))
        both = f"(VP {first.lowest_phrase()} {conjunction} {second.lowest_phrase()} {rest})"
        return _stopped(first.text(both))

    def _unlike_predicates(self) -> str:
        """The room was small and a mess."""
        labels = ["ADJP-PRD", "NP-PRD"]
        self._chance.shuffle(labels)
        first, second = (self._clause(self._by_frame[label,]) for label in labels)
        left, right = (each.dependents[0].text().replace("-PRD", "", 1) for each in (first, second))
        predicate = f"(UCP-PRD {left} {self._conjunction(0)} {right})"
        return _stopped(first.text(first.lowest_phrase(predicate)))

    def _commands(self) -> str:
        """Preheat the oven and grease a dish."""
        clauses = [self._any(self._with_object) for _ in range(2)]
        first, second = (c._replace(verbs=(c.verbs[-1].base,)).lowest_phrase() for c in clauses)
        phrase = first if self._often(0.4) else f"(VP {first} (CC and) {second})"
        return f"(S (NP-SBJ (-NONE- *)) {phrase} (. .))"

    def _speaker_last(self) -> str:
        """Prices will rise, said the minister."""
        report, quoted = self._any(self._speech), self._any(self._clauses).text()
        quoted = f"(S-TPC-1{quoted.removeprefix('(S')} (, ,)"
        phrase = f"(VP {report.verbs[0].text()} (S {_TRACE.inside}))"
        if report.subject.is_pronoun or self._often(0.4):
            return f"(S {quoted} {report.subject.text()} {phrase} (. .))"
        return f"(SINV {quoted} {phrase} {report.subject.text()} (. .))"

    def _speaker_inside(self) -> str:
        """Prices, the minister said, will rise. In May, she said, prices rose."""
        report, clause = self._any(self._speech), self._any(self._clauses)
        phrase = f"(VP {report.verbs[0].text()} (SBAR {_NOTHING} (S {_TRACE.inside})))"
        speaker = f"(S {report.subject.text()} {phrase})"
        if not report.subject.is_pronoun and self._often(0.3):
            speaker = f"(SINV {phrase} {report.subject.text()})"
        aside = f"(PRN (, ,) {speaker} (, ,))"
        start = f"{clause.subject_text()} {aside}"
        if self._often(0.5):
            start = f"{self._any(self._adjuncts).text()} {aside} {clause.subject_text()}"
        return f"(S-1 {start} {clause.verb_phrase()} (. .))"

    def _extraction(self, of_subject: float = 0.25) -> tuple[Phrase, Clause]:
        """A phrase, and a clause that has its trace, often inside a that-clause or two."""
        is_subject = self._often(of_subject)
        if is_subject:
            clause = self._any(self._clauses)
            filler, clause = clause.subject, clause._replace(subject=clause.subject.holding(_TRACE))
        elif self._often(0.15):
            filler, clause = self._with_parasitic_gap()
        else:
            filler, clause = self._without_object(self._clause(self._with_object))
        embedded = 0.8 if is_subject else 0.3
        while self._often(embedded):
            has_subject = clause.subject.inside != _TRACE.inside
            word = "(IN that)" if has_subject and self._often(0.4) else _NOTHING
            inner = Phrase("SBAR", f"{word} {clause.text()}")
            clause = self._clause(self._reports)._replace(
                dependents=(inner,), subject_index=clause.subject_index + 1
            )
            embedded = 0.1
        return filler, clause

    def _with_parasitic_gap(self) -> tuple[Phrase, Clause]:
        """the form that I signed without reading"""
        filler, clause = self._without_object(self._clause(self._transitive))
        verb = _in_form(self._any(self._transitive).verbs[-1], "VBG")
        gerund = f"(NP-SBJ (-NONE- *-{clause.subject_index})) (VP {verb.text()} {_TRACE.text()})"
        word = self._any(["without", "without", "before", "after"])
        return filler, _with_last(clause, Phrase("PP", f"(IN {word}) (S-NOM {gerund})"))

    def _without_object(self, clause: Clause) -> tuple[Phrase, Clause]:
        place, dependents = self._any(_object_places(clause)), list(clause.dependents)
        filler, dependents[place] = dependents[place], dependents[place].holding(_TRACE)
        return filler, clause._replace(dependents=tuple(dependents))

    def _sentence_around(self, phrase: Phrase) -> str:
        """A sentence that has the phrase as its subject, or as its last object or predicate."""
        host = self._clause(self._copular if self._often(0.4) else self._with_object)
        host = host._replace(subject_index=20)
        places = [n for n, each in enumerate(host.dependents) if each.label in ("NP", "NP-PRD")]
        if not places or self._often(0.35):
            host = host._replace(subject=phrase._replace(label=f"{phrase.label}-SBJ"))
        else:
            tag = host.dependents[places[-1]].label.removeprefix("NP")
            last = phrase._replace(label=phrase.label + tag)
            host = host._replace(dependents=(*host.dependents[: places[-1]], last))
        return _stopped(host.text())

    def _parallel(self, clause: Clause) -> tuple[str, str]:
        """The lowest verb phrase with numbered dependents, and other phrases that answer them."""
        alike = self._by_frame[clause.verbs[-1].base, clause.frame]
        others = [each for each in alike if set(each.dependents).isdisjoint(clause.dependents)]
        other = self._any(others or self._by_frame[clause.frame])
        firsts, seconds = [], []
        for number, pair in enumerate(zip(clause.dependents, other.dependents, strict=True), 3):
            # Remnants contrast with their correlates, which weak pronouns cannot do.
            pool = self._names if self._often(0.6) else self._nouns
            first, second = (
                each.holding(self._any(pool)) if each.is_pronoun else each for each in pair
            )
            firsts.append(first.text(f"-{number}"))
            seconds.append(second._replace(label=first.label).text(f"={number}"))
        return clause._replace(dependents=()).lowest_phrase(" ".join(firsts)), " ".join(seconds)

    def _clause(self, clauses: Sequence[Clause]) -> Clause:
        """One of the clauses, now and then with a name for a pronoun."""
        clause = self._any(clauses)
        fits_name = clause.verbs[0].tag != "VBP" and clause.verbs[0].word != "were"
        is_personal = re.match(r"\(PRP (?!it)", clause.subject.inside)
        if is_personal and fits_name and self._names and self._often(0.5):
            return clause._replace(subject=self._any(self._names))
        return clause

    def _copula(self, subject: Phrase) -> str:
        forms = ("VBP are", "VBD were") if "(NNS " in subject.noun else ("VBZ is", "VBD was")
        return f"({self._any(forms)})"

    def _conjunction(self, with_comma: float) -> str:
        word = self._any(["and"] * 5 + ["but"])
        return f"(, ,) (CC {word})" if self._often(with_comma) else f"(CC {word})"

    def _any(self, choices: Sequence[T]) -> T:
        if not choices:
            raise NoMaterialError
        return self._chance.choice(choices)

    def _often(self, share: float) -> bool:
        return self._chance.random() < share


def _object_places(clause: Clause) -> list[int]:
    """The dependents that are objects, or PPs whose object can be taken away."""
    return [
        place
        for place, each in enumerate(clause.dependents)
        if each.label == "NP" or (each.preposition and "TMP" not in each.label)
    ]


def _ending_in_gap(clause: Clause) -> Clause:
    place = _object_places(clause)[-1]
    last = clause.dependents[place].holding(_SHARED)
    return clause._replace(dependents=(*clause.dependents[:place], last))


def _with_last(clause: Clause, dependent: Phrase) -> Clause:
    return clause._replace(dependents=(*clause.dependents, dependent))


def _in_form(verb: Verb, tag: str) -> Verb:
    return Verb(tag, inflected(verb.base.word, tag))


def _with_auxiliary(clause: Clause) -> Clause:
    """The clause, with a form of "do" if its first verb cannot stand before the subject."""
    first, *rest = clause.verbs
    if first.tag not in _DO or first.base.word == "be" or (rest and rest[0].tag != "TO"):
        return clause
    return clause._replace(verbs=(Verb(first.tag, _DO[first.tag]), first.base, *rest))


def _inverted(clause: Clause) -> str:
    """The children of a question's SQ."""
    clause = _with_auxiliary(clause)
    first, *rest = clause.verbs
    predicate = " ".join(each.text() for each in clause.dependents)
    if rest:
        predicate = clause._replace(verbs=tuple(rest)).verb_phrase()
    return f"{first.text()} {clause.subject_text()} {predicate}"


def _stopped(clause: str) -> str:
    return f"{clause.removesuffix(')')} (. .))"
