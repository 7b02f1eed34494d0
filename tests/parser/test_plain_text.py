"""Sentences and words. The expected tokens follow the Penn Treebank's tokenization guidelines."""

import re
import textwrap
import unicodedata

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from ccgforge.core.errors import CcgforgeError
from ccgforge.parser.sentence_breaks import split_sentences
from ccgforge.parser.text_parser import sentences_of
from ccgforge.parser.tokenizer import quotation_marks, tokenize
from locations import CASES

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
    "The ﬁrst cafe\u0301 is gonna shut :)": "The first café is gon na shut :-RRB-",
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


def words(text, tokenized=False):
    """The words that a derivation would have."""
    return " ".join(
        token
        for each in sentences_of(text, "a", tokenized)
        for place, token in enumerate(each.tokens)
        if place not in quotation_marks(each.tokens)
    )


@pytest.mark.parametrize(
    "expected",
    [
        ["The kelp had Marinella grisea pv. litoris in May."],
        ["We sowed Brassica rapa subsp. oleifera and cv. early there."],
        ["Kelp grows fast.[3]", "Otters eat urchins.[4][5]", "The reef recovers."],
        ["It sank.[citation needed]", "It rose.[1, 2]", "It stayed.²", "We left."],
        ["Do this in order.", "1. Tie the boat.", "2. Lift the oars."],
        ["Pack well.", "a. Fold the map.", "b. Fill the flask."],
        ["Do this: 1. Tie the boat."],
        ["where is the rope?", "i left it on the pier."],
        ["that was close!", "we nearly sank.", "it was cold."],
        ["Where is it?", "maybe on the pier."],
        ["He read Who Goes There? last year."],
        ['"Hey! Ho! We Go!" is a song.', '"Is it?" Mara wanted to know.'],
        ["It fails.(3)", "We know."],
        ["Shares of Yahoo! fell."],
        ['"Is it yours?" Ivo asked.', '"Stop!" I said.'],
        ["“Who rang?” Mrs. Berg asked him.", "‘Run!’ The old pilot shouted from the deck."],
        ['"Is it yours?"', "Ivo had never seen it."],
        ['"Stop!"', "Ivo said nothing."],
        ['"Go away!', 'I am busy," he said.'],
        ['The band played "Row! Row! Row! (Till the Dawn)" twice that night.'],
        ["We saw “Who Rang? Who Knocked?” in Oslo.", "It was long."],
        ["It uses java.lang.String and Node.js on www.Example.org."],
    ],
)
def test_sentence_breaks(expected):
    assert sentences(" ".join(expected)) == expected


@pytest.mark.parametrize(
    "expected",
    [
        ["The tide turned.", "Nobody noticed it."],
        ["They stayed!", "Why?", "I forget."],
        ["Mr.Lee left."],
    ],
)
def test_a_break_with_no_space(expected):
    assert sentences("".join(expected)) == expected


@pytest.mark.parametrize("path", sorted((CASES / "text").iterdir()), ids=lambda path: path.stem)
def test_the_cases_of_sentence_breaks(path):
    counts = {"abbreviation-lower": 1, "title-marks": 1, "citation-mark": 3, "inline-list": 3}
    assert len(sentences(path.read_text("utf-8"))) == counts.get(path.stem, 2)


@pytest.mark.parametrize(
    ("text", "kept"),
    [
        ("He is 5' 10\" tall.", "He is 5' 10\" tall ."),
        ("“He is 6’2” tall,” she said.", "He is 6'2\" tall , she said ."),
        ('"Buy a 12" pipe," he said.', 'Buy a 12" pipe , he said .'),
        ("She read \"Room 101\" and 'Gate 5' twice.", "She read Room 101 and Gate 5 twice ."),
        ("The 3'-end lies at 51° 30′ N.", "The 3'-end lies at 51 ° 30′ N ."),
        ("We were goin' 'round the pier.", "We were goin' 'round the pier ."),
        ("Ask them to re-\nsign it, not resign.", "Ask them to re-sign it , not resign ."),
        ("It has a light\u00ad\nhouse.", "It has a lighthouse ."),
        ("A dose that was\n> five units hurt.", "A dose that was > five units hurt ."),
        ("> five is too many.", "> five is too many ."),
        ("Ola wrote:\n> We sail at\n> 5 today.", "Ola wrote : We sail at 5 today ."),
        ("A \x1b[32mcafe\u0301\x1b[0m shut.", "A café shut ."),
        ("It sank.[3]", "It sank . -LSB- 3 -RSB-"),
    ],
)
def test_the_words_are_kept(text, kept):
    assert words(text) == kept


def test_feet_and_inches_are_kept_in_tokenized_text():
    for line in ("He is 5 ' 10 '' tall", 'a 12 " pipe'):
        assert words(line, tokenized=True) == line


@pytest.mark.parametrize(
    "word",
    ["🇳🇴", "👩🏽‍🚀", "❤️", "#️⃣", "1️⃣", "🏴\U000e0067\U000e0062\U000e007f",
     "مَرْحَبًا", "שָׁלוֹם", "น้ำแข็ง", "हिन्दी",
     "می\u200cروم", "မြန်မာ", "col·legi"],
)  # fmt: skip
def test_emoji_and_vowelled_words_stay_whole(word):
    assert words(f"We wrote {word} twice.") == f"We wrote {word} twice ."


def test_each_word_has_its_offsets_and_each_sentence_its_text_and_line():
    text = "\nIt rained. “We  can’t re-\nsign (yet)…” \u200bShe left the U.S.\n\nEnd"
    found = sentences_of(text, "a")
    assert [each.line for each in found][:2] == [2, 2] and found[-1].line == 5
    written = [text[start:end] for each in found for start, end in each.original.words]
    assert written == [
        *("It", "rained", ".", "“", "We", "ca", "n’t", "re-\nsign", "(", "yet", ")", "…", "”"),
        *("She", "left", "the", "U.S.", ".", "End"),
    ]
    assert all(text[slice(*each.original.offsets)] == each.original.text for each in found)


@pytest.mark.parametrize(
    "line",
    [
        "Otters|NNS eat|VBP a|b|NN (|( .|.",
        "Otters|otter|NNS|O eat|eat|VBP|O ab|ab|NN|O (|(|-LRB-|O .|.|.|O",
        "Otters|NNS|N eat|VBP|(S[dcl]\\NP)/NP a|b|NN|N (|LRB|LRB .|.|.",
        "Otters/NNS eat/VBP a/b/NN (/-LRB- ./.",
        "Otters_NNS eat_VBP a_b_NN (_-LRB- ._.",
    ],
)
def test_tagged_words(line):
    (found,) = sentences_of(line, "a")
    assert found.tags == ("NNS", "VBP", "NN", "LRB", ".")
    assert [re.sub("[|/_]", "", w) for w in found.tokens] == ["Otters", "eat", "ab", "-LRB-", "."]


def test_a_bar_in_plain_words_is_no_tag_and_another_tagset_is_refused():
    assert sentences_of("Press a|b now .", "a", tokenized=True)[0].tokens[1] == "a|b"
    with pytest.raises(CcgforgeError, match="not the Penn Treebank's"):
        sentences_of("Otters|NOUN dive|VERB .|PUNCT", "a", tokenized=True)


def test_tokenized_lines_keep_their_numbers_and_their_words():
    found = sentences_of("Don't split. Ever\n\nf ( x )\n\n", "a", tokenized=True)
    assert [(each.id, each.tokens) for each in found] == [
        ("a.1", ("Don't", "split.", "Ever")),
        ("a.2", ()),
        ("a.3", ("f", "-LRB-", "x", "-RRB-")),
    ]


@seed(1)
@settings(max_examples=300, deadline=None, database=None)
@given(st.text("ahsn15A .,-'\"’“”\n\t(:/@#*>—–…é_?\u0301[]", max_size=60))
def test_every_character_is_in_a_word_or_is_layout(text):
    covered = set()
    for each in sentences_of(text, "a"):
        for token, (start, end) in zip(each.tokens, each.original.words, strict=True):
            assert token.split() == [token]
            assert letters(token) == letters(text[start:end])
            covered |= set(range(start, end))
    rest = "".join(character for at, character in enumerate(text) if at not in covered)
    assert re.fullmatch(r"(?:[\s>]|(?:[-*_#—]\s*){3,})*", rest)


def letters(text):
    return re.sub(r"-[LR][RS]B-|[\W_]", "", unicodedata.normalize("NFD", text))
