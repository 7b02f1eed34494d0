"""From the words of a sentence to a result, as `derive` gives for a Penn tree."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ccgforge.convert.grammars import grammar_named
from ccgforge.convert.sentence import Result, Sentence
from ccgforge.core.failures import Failure, Reason
from ccgforge.core.flags import Flag
from ccgforge.core.ids import SentenceId
from ccgforge.core.settings import Settings
from ccgforge.core.statuses import Status
from ccgforge.parser.search import MAX_WORDS, Parse, best_parses
from ccgforge.parser.sentence_breaks import split_sentences
from ccgforge.parser.supertagger import Supertagger
from ccgforge.parser.tokenizer import OPENING_QUOTES, escaped, quotation_marks, tokenize
from ccgforge.syntax.penn.tree import Tree

_QUOTED_WORDS = 8
# Marks that the training data lacks, and what the model is shown in their place at the start of a
# sentence. The derivation keeps the mark itself.
_BULLETS = frozenset("#•·◦▪‣●")
_USUAL_BULLET = "-"
# A Penn tree spells these tags with dashes, and a derivation without.
_SOURCE_TAGS = {"LRB": "-LRB-", "RRB": "-RRB-"}


class TokenizedSentence(NamedTuple):
    """A sentence's id, the line on which it starts, and its tokens with any quotation marks."""

    id: SentenceId
    line: int
    tokens: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class ParsedResult(Result):
    """A result from the parser. `parses` has its derivation first, and then the runners-up.

    The sentence's tree is flat: it has only the words, with the tags that the model gave them.
    A sentence with no parse has one fragment for each word, with its likeliest category.
    """

    parses: tuple[Parse, ...] = ()


def sentences_of(text: str, name: str, tokenized: bool = False) -> list[TokenizedSentence]:
    """A text's sentences. In `tokenized` text each line is one, and has the line's number."""
    if tokenized:
        lines = text.rstrip().split("\n") if text.strip() else []
        found = [(n, [*map(escaped, line.split())]) for n, line in enumerate(lines, 1)]
    else:
        found = [(each.line, tokenize(each.text)) for each in split_sentences(text)]
    return [
        TokenizedSentence(SentenceId.of(name, number), line, tuple(tokens))
        for number, (line, tokens) in enumerate(found, 1)
    ]


def parse_sentence(
    sentence: TokenizedSentence, model: Supertagger, settings: Settings, count: int = 1
) -> ParsedResult:
    """The best `count` parses of a sentence. Having none is a failure, and nothing is raised."""
    id, line, tokens = sentence
    quotes = quotation_marks(tokens)
    places = [place for place in range(len(tokens)) if place not in quotes]
    if not places:
        return ParsedResult(Sentence(id, None, line=line), (), Status.EMPTY)
    words = [tokens[place] for place in places]
    # A runaway sentence is tagged in pieces, so that the memory that it takes has a bound.
    shown = [_USUAL_BULLET if _BULLETS.issuperset(words[0]) else words[0], *words[1:]]
    tags, categories = [], []
    for start in range(0, len(words), MAX_WORDS):
        prediction = model.predict(shown[start : start + MAX_WORDS])
        tags += prediction.best_tags()
        categories += prediction.best_categories()
    tree = _flat_tree(tokens, dict(zip(places, tags, strict=True)))
    grammar = grammar_named(model.grammar)
    sources = [tree.children[place] for place in places]
    leaves = tuple(
        grammar.node_type.leaf(
            grammar.read_category(category), word.word, word.start, tag, word.label, source=word
        )
        for word, tag, category in zip(sources, tags, categories, strict=True)
    )
    parses = tuple(best_parses(leaves, prediction, settings, count))
    if not parses:
        source = Sentence(id, tree, line=line)
        return ParsedResult(source, (), Status.FAILED, failure=_failure(words), fragments=leaves)
    best = parses[0].derivation
    return ParsedResult(
        Sentence(id, tree, best, flags=(Flag.PARSED,), line=line),
        (),
        Status.CONVERTED,
        best,
        grammar.dependencies(best, settings),
        flags=(Flag.PARSED,),
        edited=tree,
        parses=parses,
    )


def _flat_tree(tokens: Sequence[str], tags: dict[int, str]) -> Tree:
    words = []
    for place, token in enumerate(tokens):
        tag = tags.get(place) or ("``" if token in (*OPENING_QUOTES, *"“„«‘") else "''")
        words.append(Tree(_SOURCE_TAGS.get(tag, tag), [], token, start=place, end=place + 1))
    return Tree("X", words, end=len(words))


def _failure(words: Sequence[str]) -> Failure:
    opening = " ".join(words[:_QUOTED_WORDS])[:200] + (" ..." if len(words) > _QUOTED_WORDS else "")
    if len(words) > MAX_WORDS:
        message = f'"{opening}" has {len(words):,} words, and the parser takes {MAX_WORDS} at most'
        return Failure(Reason.TOO_LARGE, f"{message}. Divide it with a blank line")
    message = f'the parser found no derivation for "{opening}". Check that it is one sentence'
    return Failure(Reason.NO_PARSE, message)
