"""Sentences and words. The expected tokens follow the Penn Treebank's tokenization guidelines."""

import re
import textwrap

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from ccgforge.parser.sentence_breaks import split_sentences
from ccgforge.parser.text_parser import sentences_of
from ccgforge.parser.tokenizer import quotation_marks, tokenize

TOKENS = {
    "I can't, won't and cannot.": "I ca n't , wo n't and can not .",
    "They'll say she'd've left; it's Ola’s.": "They 'll say she 'd 've left ; it 's Ola 's .",
    '"Stop," he said, "now."': "`` Stop , '' he said , `` now . ''",
    "“It is ‘odd’,” she said.": "`` It is ` odd ' , '' she said .",
    "He called it 'odd' twice.": "He called it ` odd ' twice .",
    "The dogs' bowls (two) [sic] fell.": "The dogs ' bowls -LRB- two -RRB- -LSB- sic -RSB- fell .",
    "It cost $1,200.50, or 7% of US$9.": "It cost $ 1,200.50 , or 7 % of US$ 9 .",
    "It is £5 at 10:30 on 3/4.": "It is £ 5 at 10:30 on 3/4 .",
    "Mr. Lee of AT&T left the U.S.": "Mr. Lee of AT&T left the U.S. .",
    "A U.S.-made, well-known car.": "A U.S.-made , well-known car .",
    "Acme Inc.'s boss, Dr. O'Neil, left.": "Acme Inc. 's boss , Dr. O'Neil , left .",
    "Wait—no -- yes – maybe…": "Wait -- no -- yes -- maybe ...",
    "From 1990–95 on the Oslo–Bergen line.": "From 1990–95 on the Oslo-Bergen line .",
    "Well . . . fine...": "Well ... fine ...",
    "See https://example.org/a?b=1&c=2.": "See https://example.org/a?b=1&c=2 .",
    "(See www.example.org/a_(b).)": "-LRB- See www.example.org/a_-LRB-b-RRB- . -RRB-",
    "Mail ola.n@example.org, please!": "Mail ola.n@example.org , please !",
    "It fell to -5 or .5 in the '90s.": "It fell to -5 or .5 in the '90s .",
    "Pre- and post-war C++ and/or C#?!": "Pre- and post-war C++ and/or C# ?!",
    "The ﬁrst cafe\u0301 is gonna shut :)": "The first cafe\u0301 is gon na shut :-RRB-",
    "red,green:blue": "red , green : blue",
}


@pytest.mark.parametrize(("text", "tokens"), TOKENS.items())
def test_words_are_divided_the_penn_way(text, tokens):
    assert tokenize(text) == tokens.split()


@pytest.mark.parametrize(
    ("tokens", "kept"),
    [
        ("`` Go , '' he said", "Go , he said"),
        ("the dogs ' bowls", "the dogs ' bowls"),
        ("the ` dogs ' barked", "the dogs barked"),
        ("a ' quoted ' word", "a quoted word"),
        ("' Two dogs ' , he said", "Two dogs , he said"),
        ("` odd ' and the dogs ' bowls", "odd and the dogs ' bowls"),
    ],
)
def test_quotation_marks_are_told_from_possessives(tokens, kept):
    quotes = quotation_marks(tokens.split())
    assert [t for place, t in enumerate(tokens.split()) if place not in quotes] == kept.split()


def sentences(text):
    return [each.text for each in split_sentences(text)]


PROSE = [
    "The ferry that Mr. Lee had booked for Tuesday left Bergen at 5 p.m. with no cars on board.",
    "Nobody in the harbour office could tell Captain Anna Berg why it had gone so early.",
    "“We waited,” she said.",
    "The office in St. Olav Street shut on Sept. 30.",
    "“Why?” asked the man from the water works.",
    "Lorries stood in line.",
    "So did I.",
    "Then it rained.",
]


@pytest.mark.parametrize("width", [35, 50, 72, 80, 1000])
def test_hard_wrapping_changes_nothing(width):
    assert sentences(textwrap.fill(" ".join(PROSE), width)) == PROSE


@pytest.mark.parametrize("between", ["\n", "\r\n", "\r", "\n\n\n", "\u2028", " \t\n \n"])
def test_a_sentence_to_a_line(between):
    assert sentences(between.join(PROSE)) == PROSE


def test_headings_and_list_items_are_sentences_of_their_own():
    text = (
        "# Trip\nwhat to pack\n\nThe Plan\n========\nWe need:\n- a map\n- two oars\n1. Eat. Rest."
    )
    assert sentences(text) == [
        *("# Trip", "what to pack", "The Plan", "We need:", "- a map", "- two oars"),
        *("1. Eat.", "Rest."),
    ]


def test_a_word_divided_at_the_end_of_a_line_is_joined():
    text = "The harbour is a well-\nknown har-\nbour with a light\u00ad\nhouse."
    assert sentences(text) == ["The harbour is a well-known harbour with a lighthouse."]


def test_accents_are_composed_and_colour_codes_are_no_words():
    assert sentences("A \x1b[32mcafe\u0301\x1b[0m shut.") == ["A café shut."]


def test_a_sentence_knows_its_first_line():
    found = split_sentences("\nIt rained. It\nstopped. It\nsnowed.\n\nEnd")
    assert [each.line for each in found] == [2, 2, 3, 6]


def test_tokenized_lines_keep_their_numbers_and_their_words():
    found = sentences_of("Don't split. Ever\n\nf ( x )\n\n", "a", tokenized=True)
    assert [(each.id, each.tokens) for each in found] == [
        ("a.1", ("Don't", "split.", "Ever")),
        ("a.2", ()),
        ("a.3", ("f", "-LRB-", "x", "-RRB-")),
    ]


@seed(1)
@settings(max_examples=300, deadline=None, database=None)
@given(st.text("ahs1A .,-'\"’“\n\t(:/@#*>—…é_", max_size=60))
def test_no_letter_or_digit_is_lost(text):
    tokens = [token for each in sentences_of(text, "a") for token in each.tokens]
    assert all(token and token.split() == [token] for token in tokens)
    letters = re.sub(r"-[LR]RB-|[\W_]", "", "\n".join(tokens))
    assert letters == re.sub(r"[\W_]", "", text)
