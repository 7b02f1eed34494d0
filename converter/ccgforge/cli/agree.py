"""`ccgforge agree`."""

from pathlib import Path

import click

from ccgforge.cli import options
from ccgforge.cli.output import finish, say, say_json, table
from ccgforge.corpus.team.agreement import METHODS, Agreement, Disagreement, measure_agreement


@click.command()
@options.folders
@options.team_source
@click.option(
    "--top",
    type=click.IntRange(min=0),
    default=10,
    metavar="N",
    help="How many of the most different sentences to list.",
)
@options.encoding
@options.as_json
def command(
    folders: tuple[Path, ...], source: Path | None, top: int, encoding: str | None, as_json: bool
) -> None:
    """Compare each pair of folders on the sentences that both corrected, approved or excluded."""
    pairs, problems = measure_agreement(options.team_corpus(folders, source, encoding), folders)
    if as_json:
        reports = [_as_json(pair, agreement, top) for pair, agreement in pairs.items()]
        say_json({"pairs": reports, "methods": METHODS, "problems": problems})
    else:
        say("\n\n".join(_as_text(pair, agreement, top) for pair, agreement in pairs.items()))
    finish(problems)


def _as_json(pair: tuple[Path, Path], agreement: Agreement, top: int) -> dict[str, object]:
    return {
        "folders": [str(folder) for folder in pair],
        "shared_sentences": agreement.sentences,
        "shared_words": agreement.words,
        **agreement.figures(),
        "most_different": [each._asdict() for each in agreement.most_different(top)],
    }


def _as_text(pair: tuple[Path, Path], agreement: Agreement, top: int) -> str:
    title = f"{pair[0]} and {pair[1]}"
    if not agreement.sentences:
        return f"{title} have annotated no sentence in common"
    figures = table(
        (name.replace("_", " "), "undefined" if value is None else f"{value:.3f}", METHODS[name])
        for name, value in agreement.figures().items()
    )
    text = (
        f"{title}. Shared sentences: {agreement.sentences:,}; words: {agreement.words:,}\n{figures}"
    )
    if different := agreement.most_different(top):
        text += (
            f"\n\nMost different, in items not shared\n{table([Disagreement._fields, *different])}"
        )
    return text
