"""From the words of a sentence to a result, as `derive` gives for a Penn tree."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ccgforge.convert.grammars import grammar_named
from ccgforge.convert.sentence import Result, Sentence
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.failures import Failure, Reason
from ccgforge.core.flags import Flag
from ccgforge.core.ids import SentenceId
from ccgforge.core.original_text import OriginalText
from ccgforge.core.profiles import PROFILES
from ccgforge.core.settings import Settings
from ccgforge.core.statuses import Status
from ccgforge.parser.guidance import Guidance
from ccgforge.parser.search import MAX_WORDS, Parse, best_parses
from ccgforge.parser.sentence_breaks import split_sentences
from ccgforge.parser.supertagger import Prediction, Supertagger
from ccgforge.parser.tagged_words import Layout, layout_of, word_and_tag
from ccgforge.parser.text_layout import Passage, visible_part
from ccgforge.parser.tokenizer import OPENING_QUOTES, escaped, find_tokens, quotation_marks
from ccgforge.syntax.ccg.category import Category
from ccgforge.syntax.penn.tree import Tree

_QUOTED_WORDS = 8
_OPENING_MARKS = (*OPENING_QUOTES, *"“„«‘")
_RULED_OUT = -100.0
_KEEPS_QUOTES = "quotation-marks"
# Marks that the training data lacks, and what the model is shown in their place at the start of a
# sentence. The derivation keeps the mark itself.
_BULLETS = frozenset("#>•·◦▪‣●")
_USUAL_BULLET = "-"
# A Penn tree spells these tags with dashes, and a derivation without.
_SOURCE_TAGS = {"LRB": "-LRB-", "RRB": "-RRB-"}
_QUOTE_TAGS = ("``", "''", '"')


class TokenizedSentence(NamedTuple):
    """A sentence's id, the line on which it starts, and its tokens with any quotation marks.

    `tags` has each token's Penn tag, where the text gives one.
    """

    id: SentenceId
    line: int
    tokens: tuple[str, ...]
    original: OriginalText | None = None
    tags: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True, repr=False)
class ParsedResult(Result):
    """A result from the parser. `parses` has its derivation first, and then the runners-up.

    The sentence's tree is flat: it has only the words, with the tags of the text or the model.
    A sentence with no parse has one fragment for each word, with its likeliest category.
    """

    parses: tuple[Parse, ...] = ()


def sentences_of(text: str, name: str, tokenized: bool = False) -> list[TokenizedSentence]:
    """A text's sentences. In `tokenized` or tagged text each line is one, and has its number."""
    layout = layout_of(text, name)
    if not (tokenized or layout):
        return sentences_in(text, name, split_sentences(text))
    found = []
    start = 0
    for number, line in enumerate(text.rstrip().split("\n") if text.strip() else (), 1):
        found.append(_tokenized_line(SentenceId.of(name, number), line, start, layout))
        start += len(line) + 1
    return found


def sentences_in(text: str, name: str, passages: Sequence[Passage]) -> list[TokenizedSentence]:
    """Each passage of a text as one sentence, divided into words."""
    line_ends = [end.end() for end in re.finditer("\r\n?|\n", text)]
    found = []
    for number, passage in enumerate(passages, 1):
        tokens = find_tokens(passage.text)
        start, end = passage.offsets(0, len(passage.text))
        words = tuple(passage.offsets(token.start, token.end) for token in tokens)
        id, line = SentenceId.of(name, number), bisect_right(line_ends, start) + 1
        original = OriginalText(text[start:end], start, words)
        found.append(TokenizedSentence(id, line, tuple(each.text for each in tokens), original))
    return found


def listed_sentences(
    items: Iterable[str | Sequence[str]], name: str
) -> Iterator[TokenizedSentence]:
    """Each string or list of words as one sentence, with offsets as if each were a line."""
    start = 0
    for number, item in enumerate(items, 1):
        id = SentenceId.of(name, number)
        if isinstance(item, str):
            line = item.rstrip().encode(errors="replace").decode()
            passage = visible_part(line)
            found = sentences_in(line, name, [passage])[0] if passage.text else None
            if found and (own := found.original):
                words = tuple((start + left, start + right) for left, right in own.words)
                original = OriginalText(own.text, start + own.start, words)
                yield TokenizedSentence(id, number, found.tokens, original)
            else:
                yield TokenizedSentence(id, number, ())
        elif isinstance(item, Sequence) and all(isinstance(word, str) for word in item):
            line = " ".join("_".join(word.split()) for word in item)
            yield _tokenized_line(id, line.encode(errors="replace").decode(), start, None)
        else:
            raise CcgforgeError(f"{id} is neither a string nor a list of words: {item!r:.60}")
        start += len(line) + 1


def _tokenized_line(
    id: SentenceId, line: str, start: int, layout: Layout | None
) -> TokenizedSentence:
    words, tags, offsets = [], [], []
    for token in re.finditer(r"\S+", line):
        word, tag = word_and_tag(token[0], layout)
        words.append(escaped(word))
        tags.append(tag)
        offsets.append((start + token.start(), start + token.start() + len(word)))
    first = offsets[0][0] if offsets else start
    original = OriginalText(line.strip(), first, tuple(offsets), bool(layout))
    return TokenizedSentence(id, id.number, tuple(words), original, tuple(tags) if layout else ())


def parse_sentence(
    sentence: TokenizedSentence,
    model: Supertagger,
    settings: Settings,
    count: int = 1,
    root: Category | None = None,
) -> ParsedResult:
    """The best `count` parses of a sentence. Having none is a failure, and nothing is raised.

    The model must serve the settings' profile. With a `root`, every parse has that category.
    """
    id, line, tokens, original, given = sentence
    quotes = _quotation_marks(sentence)
    places = [place for place in range(len(tokens)) if place not in quotes]
    if not places:
        return ParsedResult(Sentence(id, None, line=line, original=original), (), Status.EMPTY)
    if _KEEPS_QUOTES in PROFILES[settings.profile]:
        places = list(range(len(tokens)))
    words = [tokens[place] for place in places]
    # A runaway sentence is tagged in pieces, so that the memory that it takes has a bound.
    shown = [_USUAL_BULLET if _BULLETS.issuperset(words[0]) else words[0], *words[1:]]
    tags: list[str] = []
    categories = []
    for start in range(0, len(words), MAX_WORDS):
        own = [given[place] if given else "" for place in places[start : start + MAX_WORDS]]
        known = [_SOURCE_TAGS.get(tag, tag) for tag in own] if all(own) else None
        prediction = model.predict(
            shown[start : start + MAX_WORDS], known, profile=settings.profile
        )
        for row, place in enumerate(places[start : start + MAX_WORDS]):
            if place in quotes:
                own[row] = _settle_quotation_mark(prediction, row, tokens[place])
        tags += (tag or best for tag, best in zip(own, prediction.best_tags(), strict=True))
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
    parses = tuple(best_parses(leaves, prediction, settings, count, Guidance(root=root)))
    if not parses:
        source = Sentence(id, tree, line=line, original=original)
        return ParsedResult(
            source, (), Status.FAILED, failure=_failure(words, root), fragments=leaves
        )
    best = parses[0].derivation
    return ParsedResult(
        Sentence(id, tree, best, flags=(Flag.PARSED,), line=line, original=original),
        (),
        Status.CONVERTED,
        best,
        grammar.dependencies(best, settings),
        flags=(Flag.PARSED,),
        edited=tree,
        settings=settings,
        parses=parses,
    )


def _quotation_marks(sentence: TokenizedSentence) -> set[int]:
    """The places of the quotation marks. Where a token has a tag, that decides."""
    found = quotation_marks(sentence.tokens)
    for place, tag in enumerate(sentence.tags):
        if tag in _QUOTE_TAGS and not any(map(str.isalnum, sentence.tokens[place])):
            found.add(place)
        elif tag:
            found.discard(place)
    return found


def _settle_quotation_mark(prediction: Prediction, row: int, token: str) -> str:
    """Leave a mark only its own category, and give its tag. The model decides a straight one."""
    is_opening = token in _OPENING_MARKS
    if token in ("'", '"'):
        opening, closing = (prediction.category_score(row, each) for each in ("LQU", "RQU"))
        is_opening = opening > closing
    if column := prediction.repertoire.category_column.get("LQU" if is_opening else "RQU"):
        prediction.categories[row] = _RULED_OUT
        prediction.categories[row, column] = 0
    return "``" if is_opening else "''"


def _flat_tree(tokens: Sequence[str], tags: dict[int, str]) -> Tree:
    words = []
    for place, token in enumerate(tokens):
        tag = tags.get(place) or ("``" if token in _OPENING_MARKS else "''")
        words.append(Tree(_SOURCE_TAGS.get(tag, tag), [], token, start=place, end=place + 1))
    return Tree("X", words, end=len(words))


def _failure(words: Sequence[str], root: Category | None) -> Failure:
    opening = " ".join(words[:_QUOTED_WORDS])[:200] + (" ..." if len(words) > _QUOTED_WORDS else "")
    if len(words) > MAX_WORDS:
        message = f'"{opening}" has {len(words):,} words, and the parser takes {MAX_WORDS} at most'
        return Failure(Reason.TOO_LARGE, f"{message}. Divide it with a blank line")
    remedy = f"Check that it can be {root}" if root else "Check that it is one sentence"
    message = f'the parser found no derivation for "{opening}". {remedy}'
    return Failure(Reason.NO_PARSE, message)
