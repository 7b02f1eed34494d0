"""Parse a treebank from its words alone, and score that against its conversion.

    python benchmarks/parser_accuracy.py TREEBANK... [--model DIR] [--every N] [--long-range TEXT]

The parser gets each tree's tokens, quotation marks included. `parsed` and the speed count every
sentence. The other figures count those that convert, and a sentence with no parse is all wrong.
Speed is in processor time on one core, with the model loaded. `--long-range` names tokenized text
with a list of its dependencies beside it, in a .tsv file of the same name.
"""

import argparse
import time
from pathlib import Path

from ccgforge import Status, open_corpus, parse
from ccgforge.convert.grammars import grammar_named
from ccgforge.core.settings import DEFAULTS
from ccgforge.parser.supertagger import load_model
from ccgforge.reports.analyses import as_exported
from ccgforge.reports.evaluation import evaluate
from ccgforge.reports.long_range.gold import read_gold
from ccgforge.reports.long_range.recall import linked_sentence, score

FIGURES = {
    "category_accuracy": "lexical categories",
    "labelled_f1": "labelled dependency F1",
    "unlabelled_f1": "unlabelled dependency F1",
    "exact_dependencies": "sentences with all dependencies right",
}


def score_treebank(treebank: Path, model: Path | None, every: int) -> None:
    grammar = grammar_named(load_model(model).grammar)
    sentences = list(open_corpus(treebank))[::every]
    converted = [grammar.derive(sentence, (), DEFAULTS) for sentence in sentences]
    converted = [result for result in converted if result.status is not Status.EMPTY]
    lines = [" ".join(spoken_words(result)) for result in converted]
    start = time.process_time()
    parsed = parse("\n".join(lines), tokenized=True, model=model)
    seconds = time.process_time() - start
    gold, test = [], []
    for theirs, ours in zip(converted, parsed, strict=True):
        if theirs.status is Status.CONVERTED:
            id = theirs.sentence.id
            gold.append(as_exported(id, theirs.derivation, theirs.dependencies))
            test += [as_exported(id, ours.derivation, ours.dependencies)] if ours.derivation else []
    figures = evaluate(gold, test).figures
    found = sum(result.derivation is not None for result in parsed)
    print(f"{treebank}: {len(parsed):,} sentences, of which {len(gold):,} convert")
    print(f"  {100 * found / len(parsed):6.1f}%  parsed")
    print(f"  {len(parsed) / seconds:6.1f}   sentences a second")
    for name, title in FIGURES.items():
        print(f"  {figures[name]:6.1f}%  {title}")
    print(f"  {len(figures['word_mismatches']):6}   with other words than the conversion")


def spoken_words(result) -> list[str]:
    """A tree's tokens, without the speaker codes and disfluencies that no derivation has."""
    tree = result.sentence.tree
    return [
        word.word
        for word in (tree.words() if tree else ())
        if not any(node.label in ("CODE", "SU", "EDITED") for node in (word, *word.ancestors()))
    ]


def score_long_range(text: Path, model: Path | None) -> None:
    results = parse(text, tokenized=True, model=model)
    readings = {r.sentence.id: linked_sentence(r, DEFAULTS) for r in results if r.derivation}
    gold = read_gold(text.with_suffix(".tsv"), [])
    table = score(gold, {load_model(model).grammar: readings}).tables[0]
    print(f"{text}: {len(readings)} of {len(results)} sentences parsed")
    for row in table.rows:
        construction, wanted, recovered, share = row.cells
        print(f"  {share:6.1f}%  {construction} ({recovered} of {wanted})")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("treebanks", type=Path, nargs="*")
    parser.add_argument("--model", type=Path)
    parser.add_argument("--every", type=int, default=1, help="take only every Nth sentence")
    parser.add_argument("--long-range", type=Path)
    arguments = parser.parse_args()
    for path in arguments.treebanks:
        score_treebank(path, arguments.model, arguments.every)
    if arguments.long_range:
        score_long_range(arguments.long_range, arguments.model)
