"""Browsable pages: each sentence's rows, proof and dependencies, and an index (manual D.1)."""

from collections.abc import Iterable
from html import escape
from pathlib import PurePosixPath
from urllib.parse import quote

from ccgforge.convert.node_alignment import NodeAlignment
from ccgforge.convert.sentence import Result
from ccgforge.core.settings import Settings
from ccgforge.formats.drawing.drawings import DrawingOptions, draw_proof, draw_rows
from ccgforge.formats.drawing.svg import write_svg
from ccgforge.formats.format import INDEX, Format, Tally
from ccgforge.formats.pages import PAGE_END, Cell, Markup, html_table, page_start
from ccgforge.meaning.logical_form import meaning_of
from ccgforge.syntax.ccg.dependencies import KIND_NAMES
from ccgforge.syntax.ccg.derivation import Derivation


def _opening(name: str, section: str | None) -> str:
    if section is None:
        return page_start(name)
    up = "../" * len(PurePosixPath(section).parts)
    return page_start(name, f'<nav><a href="{up}{INDEX}.html">All files</a></nav>\n')


def _section(result: Result, inside: str) -> str:
    id = result.sentence.id
    status = ", ".join((result.status.value, *result.flags))
    return (
        f'<section id="{escape(id)}">\n<h2><a href="#{quote(id)}">{escape(id)}</a>'
        f"<small>{escape(status)}</small></h2>\n"
        f"<p>{escape(' '.join(result.sentence.words))}</p>\n{inside}</section>\n"
    )


def _sentence(result: Result, derivation: Derivation, settings: Settings) -> str:
    leaves = derivation.leaves()
    rows: list[tuple[Cell, ...]] = [
        (
            leaves[functor].word,
            leaves[functor].category.text,
            slot,
            leaves[argument].word,
            KIND_NAMES[kind],
        )
        for argument, functor, slot, kind in sorted(result.dependencies, key=lambda d: d[1:3])
    ]
    alignment, options, id = NodeAlignment(result), DrawingOptions(settings), result.sentence.id
    figure = write_svg(draw_rows(alignment, options).figure, f"Rows of {id}")
    proof = write_svg(draw_proof(alignment, options).figure, f"Derivation of {id}")
    table = html_table(("functor", "category", "slot", "argument", "kind"), rows)
    meaning = escape(str(meaning_of(derivation, settings)))
    return _section(
        result,
        f'<div class="figure">\n{figure}</div>\n'
        f'<details><summary>Proof</summary>\n<div class="figure">\n{proof}</div></details>\n'
        f"<details><summary>Dependencies ({len(rows)})</summary>\n{table}</details>\n"
        f"<details><summary>Meaning</summary>\n<pre>{meaning}</pre></details>\n",
    )


def _missing(result: Result) -> str:
    cause = f": {result.failure.message}" if result.failure else "."
    return _section(result, f'<p class="problem">No derivation was exported{escape(cause)}</p>\n')


def _index(tally: Tally) -> dict[str, Iterable[str]]:
    rows: list[tuple[Cell, int, int]] = []
    for path in sorted({key.rpartition("\t")[0] for key in tally}):
        link = f'<a href="./{quote(path)}">{escape(path.removesuffix(".html"))}</a>'
        derived = tally[f"{path}\tderived"]
        rows.append((Markup(link), derived + tally[f"{path}\tmissing"], derived))
    rows.append(("All files", sum(row[1] for row in rows), sum(row[2] for row in rows)))
    table = html_table(("file", "sentences", "derivations"), rows)
    return {f"{INDEX}.html": [page_start("CCG derivations"), table, PAGE_END]}


HTML = Format(
    "html",
    "pages to browse, with an index",
    "HTML",
    ".html",
    _sentence,
    _missing,
    _opening,
    PAGE_END,
    count=lambda result, exported, path: [path + ("\tderived" if exported else "\tmissing")],
    finish=_index,
)
