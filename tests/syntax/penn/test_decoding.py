import pytest

from ccgforge.syntax.penn.decoding import decode, read_head

BANNER = ("*x" * 36 + "*\n") * 12
TEXTS = [
    "café",
    "(NN é)",
    "The café shut.",
    "“Hi” – she said…",
    "( (X (SYM £)))",
    "(NP (NNP Zoë))\n",
    "(NP (NN encoding:latin-1) (NN €))",
    BANNER + "( (S (NP (NNP Zoë)) (VP (VBD left))))\n",
    "( (S (NP (PRP We)) (VP (VBD left))))\n" * 300 + "(NP (NN piñata))\n",
]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1252"])
def test_short_texts_and_single_accents_keep_their_letters(encoding):
    for text in (*TEXTS, *(text + " " for text in TEXTS)):
        assert decode(text.encode(encoding)) == (text, "Windows-1252" * (encoding == "cp1252"))


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_trees_in_a_wide_encoding_need_no_byte_order_mark(encoding):
    for text in TEXTS[4:]:
        assert decode(text.encode(encoding)) == (text, encoding)


def test_a_file_has_one_encoding_and_says_which():
    assert decode("é".encode() + " né".encode("cp1252")) == ("Ã© né", "Windows-1252")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_head_never_ends_inside_a_character(tmp_path, encoding):
    text = "(NP (NN smile) (SYM 😀😀😀😀))"
    (tmp_path / "a").write_text(text, encoding)
    for size in range(20, 56, 4):
        assert text.startswith(read_head(tmp_path / "a", size))
