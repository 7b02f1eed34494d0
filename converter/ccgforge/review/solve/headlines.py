"""What a solution does, in a linguist's words: its main effect on the place that it is about."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterator, Sequence
from typing import NamedTuple

from ccgforge.convert.node_alignment import quote
from ccgforge.review.solve.constructions import undone
from ccgforge.review.solve.structure import Pair, Relation, Structure
from ccgforge.syntax.ccg.category import parse_category
from ccgforge.syntax.ccg.derivation import Derivation, Span
from ccgforge.syntax.ccg.relations import MODIFIED, relation_name

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth")
_LONGEST_HOST = 4
_FINITE_VERB_PHRASE = parse_category(r"S[dcl]\NP")
# These words say little by themselves, so a headline names their phrase.
_FUNCTION_TAGS = ("CC", "IN", "TO", "MD", "DT", "POS", "WDT", "WP", "WP$", "WRB")
_WHOLE = {
    "S[dcl]": "a statement",
    "S[q]": "a question",
    "S[wq]": "a question",
    "S[b]\\NP": "a command",
    "NP": "a noun phrase",
}


class Fact(NamedTuple):
    """One thing that a derivation says about two phrases."""

    statement: str
    """The kind of statement that says it, or nothing if no link stands for it."""
    words: Pair
    """The two head words, in that statement's order."""
    wording: str
    spans: tuple[Span, Span]
    """What takes the places {0} and {1} in the wording."""
    dullness: int = 0
    """How little it tells a reader: 2 if it only joins a function word to its phrase."""

    @property
    def key(self) -> Hashable:
        return self.words, self.wording


class Headline(NamedTuple):
    """What a solution does, and the fact that it opens with."""

    text: str
    fact: Fact | None


class Focus(NamedTuple):
    """The place that a solution is about: a failure's fault, or a statement's words."""

    span: Span
    words: Collection[int] = ()
    expected: Collection[Pair] = ()
    """The words that the Penn tree joins already, so that it is no news if a fix does."""


def facts_of(structure: Structure) -> list[Fact]:
    return [
        *_coordinations(structure),
        *_remnants(structure),
        *_attachments(structure),
        *_understood_links(structure),
    ]


def _coordinations(structure: Structure) -> Iterator[Fact]:
    for _, conjuncts in structure.coordinations:
        for left, right in zip(conjuncts, conjuncts[1:], strict=False):  # noqa: RUF007
            if structure.heads[left] and structure.heads[right]:
                words = structure.heads[left][0], structure.heads[right][0]
                spans = structure.extent(right), structure.extent(left)
                kind = "conjoin" if words in structure.conjoined else ""
                yield Fact(kind, words, "{0} is coordinated with {1}", spans)


def _remnants(structure: Structure) -> Iterator[Fact]:
    for remnant, correlate in structure.remnants:
        words = structure.heads[remnant][0], structure.heads[correlate][0]
        spans = structure.extent(remnant), structure.extent(correlate)
        yield Fact(
            "gap" if words in structure.paired else "", words, "{0} is parallel to {1}", spans
        )


def _attachments(structure: Structure) -> Iterator[Fact]:
    slots = {(link.functor, link.argument): link.slot for link in structure.links}
    for phrase, host, relation, _ in structure.attachments:
        if not structure.heads[host]:
            continue
        word, governor = structure.heads[phrase][0], structure.heads[host][0]
        own, hosting, dullness = structure.extent(phrase), _host_span(structure, host), 0
        # GCG's steps have no roles, but a modifier is a functor there too.
        if relation is Relation.ADJUNCT or (not structure.is_ccg and (word, governor) in slots):
            words, wording = (word, governor), "{0} modifies {1}"
            if structure.leaves[governor].tag in _FUNCTION_TAGS and hosting[1] - hosting[0] == 1:
                hosting = structure.extent(host)
        elif relation is Relation.DETERMINER:
            words, wording = (word, governor), "{0} is the determiner of {1}"
            dullness = 2 if own[1] - own[0] == 1 else 0
        else:
            words, name = (governor, word), "the complement"
            if words in slots:
                name = relation_name(structure.leaves[governor].category.text, slots[words])
            wording = f"{{0}} is {name if name != MODIFIED else 'the complement'} of {{1}}"
            if hosting[0] < own[1] and own[0] < hosting[1]:
                hosting = governor, governor + 1
            is_marker = (
                structure.is_function_word(governor) or structure.leaves[governor].tag == "CC"
            )
            # Crossed composition hands a complement on to a word further in.
            is_handed_on = words not in slots and any(word == other for _, other in slots)
            if is_handed_on or (name != "the subject" and is_marker):
                dullness = 2
            elif structure.leaves[governor].tag in ("IN", "TO", "POS", "WDT", "WP"):
                dullness = 1
        if own[1] - own[0] == 1 and _says_little(structure, word):
            verb = _host_span(structure, phrase)
            own, dullness = own if verb[0] <= governor < verb[1] else verb, 2
        yield Fact("link" if words in slots else "", words, wording, (own, hosting), dullness)


def _says_little(structure: Structure, word: int) -> bool:
    leaf = structure.leaves[word]
    is_pronoun = leaf.category.base in ("N", "NP")
    return (leaf.tag in _FUNCTION_TAGS and not is_pronoun) or structure.is_function_word(word)


def _host_span(structure: Structure, host: Derivation) -> Span:
    """A host is named by its head words. An auxiliary comes with its verb."""
    first, last = structure.heads[host][0], structure.heads[host][-1]
    if first != last:
        return first, structure.content_word(last) + 1
    verb = structure.content_word(first)
    if verb - first < _LONGEST_HOST:
        return first, verb + 1
    return verb, verb + 1


def _understood_links(structure: Structure) -> Iterator[Fact]:
    """The links between words whose phrases do not join each other."""
    joined = {
        pair for word, other, _ in structure.governors for pair in ((word, other), (other, word))
    }
    remnants = {word for pair in structure.paired for word in pair}
    for argument, functor, slot, _ in structure.links:
        if (functor, argument) in joined:
            continue
        name = relation_name(structure.leaves[functor].category.text, slot)
        phrases = [n for n in structure.projection(argument) if not n.start <= functor < n.end]
        phrases = [n for n in phrases if len(structure.heads[n]) < 2 and not n.category.conj]
        spans = structure.extent(phrases[-1]), (functor, functor + 1)
        above = structure.function_words_above(functor)[1:]
        is_dull = structure.is_function_word(functor) or any((w, argument) in joined for w in above)
        # In "who we said had left" the verb of saying only hands the subject on.
        is_dull |= structure.leaves[functor].category.argument is _FINITE_VERB_PHRASE and slot > 1
        if name == MODIFIED:
            own = [n for n in structure.projection(functor) if not n.start <= argument < n.end]
            spans = structure.extent(own[-1]), (argument, argument + 1)
            wording, is_dull = "{0} modifies {1}", remnants.isdisjoint((functor, argument))
        else:
            is_understood = remnants.isdisjoint((functor, argument))
            # Control and predication follow from the attachments, which say more.
            is_dull |= is_understood and slot == 1
            name = name.replace("the ", "the understood ") if is_understood else name
            wording = f"{{0}} is {name} of {{1}}"
        yield Fact("link", (functor, argument), wording, spans, 2 if is_dull else 1)


class Headlines:
    """The writer of the headlines of rival solutions to one problem."""

    def __init__(self, words: Sequence[str], before: Structure, focus: Focus) -> None:
        self._words, self._before, self._focus = words, before, focus
        self._known = {fact.key for fact in facts_of(before)}
        self._lowered = [word.lower() for word in words]
        self._names: dict[Span, str] = {}

    def of(self, rivals: Sequence[Structure]) -> list[Headline]:
        """A headline for each rival. It says what no better one does, or else how each differs."""
        headlines: list[Headline] = []
        said: list[set[str]] = []
        for after in rivals:
            news = self._news(after)
            facts = [*news, *sorted(facts_of(after), key=lambda fact: fact.dullness)]
            own = {self._say(fact): fact for fact in reversed(facts)}
            texts = list(dict.fromkeys(map(self._say, facts)))
            fresh = [text for text in texts if not any(text in other for other in said)]
            # A statement's own effect comes first, whatever else its solution does.
            openings = texts if self._focus.words else [*fresh, *texts]
            line = openings[:1] if news else []
            for other in said:
                if line and all(text in other for text in line):
                    line += [text for text in (*fresh, *texts) if text not in other][:1]
            text = ", and ".join(line) or self._without_news(after, self._before)
            for earlier, headline in zip(rivals, headlines, strict=False):
                if headline.text == text and line:
                    text += f", and {self._without_news(after, earlier)}"
            for each in undone(self._before, after)[:1]:
                text += f", which undoes the {each.name} {self.name(each.span)}"
            headlines.append(Headline(text, own[line[0]] if line else None))
            said.append(set(texts))
        return headlines

    def _news(self, after: Structure) -> list[Fact]:
        """The facts that the focus's words state, and the new ones, most telling first."""
        (start, end), named, pairs = self._focus
        expected = {frozenset(pair) for pair in pairs}

        def interest(fact: Fact) -> tuple[int, ...]:
            named_words = sum(word in named for word in fact.words)
            distance = min(max(start - word, word - end + 1, 0) for word in fact.words)
            is_inside = all(start <= word < end for word in fact.words)
            is_about_it = (
                (start, end) in fact.spans
                or (is_inside and fact.statement == "conjoin")
                or (fact.statement == "gap" and start <= fact.words[0] < end)
            )
            return (
                named_words < 2,
                fact.dullness == 2,
                -named_words,
                not is_about_it,
                distance > 0,
                frozenset(fact.words) in expected,
                fact.dullness,
                distance,
                fact.words[0] if fact.statement == "gap" else len(self._words),
                -max(last - first for first, last in fact.spans),
            )

        facts = [
            fact
            for fact in facts_of(after)
            if fact.key not in self._known or (len(named) == 2 and set(fact.words) == set(named))
        ]
        if expected and all(fact.dullness == 2 for fact in facts):
            # A fix that only makes the fragments valid is named by what it has at the fault.
            facts = facts_of(after)
        return sorted(facts, key=interest)

    def _without_news(self, after: Structure, before: Structure) -> str:
        """A solution that joins no new phrases loses a link, changes a category, or keeps all."""
        kept = {fact.key for fact in facts_of(after)}
        if lost := [fact for fact in facts_of(before) if fact.key not in kept]:
            fact = min(
                lost, key=lambda f: (-sum(w in self._focus.words for w in f.words), f.dullness)
            )
            wording = fact.wording.replace(" is ", " is not ").replace(
                " modifies ", " does not modify "
            )
            return self._say(fact._replace(wording=wording))
        for word, leaf in after.leaves.items():
            if word in before.leaves and before.leaves[word].category is not leaf.category:
                return f"{self.name((word, word + 1))} has the category {leaf.category}"
        root = after.pieces[0]
        if len(before.pieces) > 1 or before.pieces[0].category is not root.category:
            whole = _WHOLE.get(root.category.text, root.category.text)
            return f"{self.name(after.extent(root))} is {whole}"
        return f"{self.name(after.trimmed(self._focus.span))} keeps its links"

    def _say(self, fact: Fact) -> str:
        return fact.wording.format(*map(self.name, fact.spans))

    def name(self, span: Span) -> str:
        """Some words in quotation marks, with their number if the sentence has them again."""
        if span not in self._names:
            self._names[span] = self._name(span)
        return self._names[span]

    def _name(self, span: Span) -> str:
        (start, end), words = span, self._lowered
        starts = [
            at for at in range(len(words)) if words[at : at + end - start] == words[start:end]
        ]
        quoted = quote(self._words, span)
        if len(starts) < 2 or start >= end:
            return quoted
        if (number := starts.index(start)) < len(_ORDINALS):
            return f"the {_ORDINALS[number]} {quoted}"
        return f"{quoted} (word {start + 1})"
