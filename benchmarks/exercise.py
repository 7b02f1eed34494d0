"""Drive the ccgforge command line as a user would, and score what comes out.

    exercise.py TASK INPUT [--sentences N] [--ccgforge PROGRAM] [--show] [BOUND ...]

A BOUND such as 'right>=80' makes the exit status 1 when it is missed. --show lists the misses.
A link is a functor and its argument, as PARG has them. Figures are percentages, except the counts
`sentences`, `pairs` and `statements`. This file shares no code with the product.

Each TASK, with its INPUT and its figures:

constructions, of benchmarks/constructions.tsv (invented and model-labelled)
    right: parses with every wanted link and no forbidden one.
categories, of word|tag|category lines or an AUTO file
    categories: words, not punctuation, that the parser gives the gold category. What CCGbank and
    its successors spell differently is forgiven.
links, of an export, whose words are parsed
    f1: links. whole: sentences with exactly the export's links.
correct-by-category, of an export
    As `links`, and then a simulated annotator states one wrong category at a time, at most 8 times.
    whole. statements: for each sentence. harmful: statements that leave more links wrong than
    before. categories: right at the end.
correct, of an export
    The same, stating one wrong link at a time. Needs a PROGRAM with `fix link`.
questions, of an export
    Its words are parsed, and the likeliest suggestions are taken, two for each sentence on average.
    found: missing links that a helpful one gains. helpful: those that put more right than wrong.
    expected: their mean probability. Needs a PROGRAM whose `suggest --json` has "gains".
entail, of rows of premise, hypothesis and label, with "|" between premises
    formulas: pairs that have them all. accuracy. precision: proofs that the label agrees with.
    Needs `eprover`, and a PROGRAM with the format `tptp`.
"""

import argparse
import json
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

MOST_STATEMENTS = 8


def ccgforge(*arguments):
    return subprocess.run(
        [ARGS.ccgforge, *map(str, arguments)], capture_output=True, text=True, input=""
    )


def miss(*what):
    if ARGS.show:
        print(*what)


def share(part, whole):
    return 100 * part / whole if whole else 0


def rows(path):
    return [line.split("\t") for line in path.read_text().splitlines()[1:]]


def leaves(line):
    return [(word, category) for category, word in re.findall(r"<L (\S+) \S+ \S+ (\S+)", line)]


def read(export):
    """For each id, its (word, category) pairs and {(functor, argument): is long-range}.

    Positions count from 1.
    """
    found = {}
    for path in sorted(export.rglob("*.auto")):
        for id_, line in re.findall(r"(?m)^ID=(\S+).*\n(\(.*)", path.read_text()):
            found[id_] = leaves(line), {}
    for path in export.rglob("*.parg"):
        for id_, block in re.findall(r'(?s)<s id="(.*?)">(.*?)<\\s>', path.read_text()):
            for row in map(str.split, block.split("\n")[1:-1]):
                found[id_][1][int(row[1]) + 1, int(row[0]) + 1] = len(row) > 6
    return found


def parse(sentences, *options):
    (WORK / "text.txt").write_text("".join(sentence + "\n" for sentence in sentences))
    done = ccgforge("parse", WORK / "text.txt", "--tokenized", "-o", WORK / "parsed", *options)
    if done.returncode:
        sys.exit(f"parse fails: {done.stderr.strip().splitlines()[-1]}")
    return in_order(WORK / "parsed", len(sentences))


def in_order(export, count):
    found = read(export)
    return [found.get(f"text.{number}", ([], {})) for number in range(1, count + 1)]


def parsed_sample():
    gold = [each for each in read(ARGS.input).values() if 6 <= len(each[0]) <= 40]
    gold = random.Random(1).sample(gold, min(ARGS.sentences, len(gold)))
    return gold, parse([" ".join(word for word, _ in words) for words, _ in gold])


def constructions():
    cases, right = rows(ARGS.input), 0
    for (kind, text, wanted), (words, links) in zip(
        cases, parse([case[1] for case in cases]), strict=False
    ):
        has = {f"{words[functor - 1][0]}>{words[argument - 1][0]}" for functor, argument in links}
        wrong = [
            link for link in wanted.split() if (link.lstrip("!") in has) == link.startswith("!")
        ]
        right += not wrong
        if wrong:
            miss(kind, text, wrong)
    return {"sentences": len(cases), "right": share(right, len(cases))}


def forgiving(category):
    category = re.sub(r"\[(nb|num|thr|expl|X)\]", "", category)
    category = re.sub(r"\((S\[\w+\]\\NP)\)/PR", r"\1", re.sub(r"^\((.*)\)/PR$", r"\1", category))
    same = {
        "PR": r"(S\NP)\(S\NP)",
        "NP/(N/PP)": "NP/N",
        r"(NP/(N/PP))\NP": r"(NP/N)\NP",
        "N/PP": "N",
        "NP": "N",
    }
    return re.sub(r"^(\(*)NP\\NP", r"\1N\\N", same.get(category, category))


def tagged(path):
    lines = path.read_text().splitlines()
    if path.suffix == ".auto":
        return [leaves(line) for line in lines if line.startswith("(")]
    return [
        [(token.rsplit("|", 2)[0], token.rsplit("|", 1)[1]) for token in line.split()]
        for line in lines
    ]


def agreement(gold, ours):
    same = [
        place < len(words) and forgiving(words[place][1]) == forgiving(category)
        for wanted, words in zip(gold, ours, strict=False)
        for place, (word, category) in enumerate(wanted)
        if re.search(r"\w", word)
    ]
    return share(sum(same), len(same))


def categories():
    gold = tagged(ARGS.input)
    ours = parse([" ".join(word for word, _ in words) for words in gold])
    return {"sentences": len(gold), "categories": agreement(gold, [words for words, _ in ours])}


def link_figures(gold, ours):
    pairs = [(wanted.keys(), has.keys()) for (_, wanted), (_, has) in zip(gold, ours, strict=False)]
    return {
        "sentences": len(gold),
        "f1": share(2 * sum(len(a & b) for a, b in pairs), sum(len(a) + len(b) for a, b in pairs)),
        "whole": share(sum(a == b for a, b in pairs), len(pairs)),
    }


def links():
    return link_figures(*parsed_sample())


def link_statements(gold, ours):
    wanted, has = gold[1], ours[1]
    yield from (
        ("link", *link)
        for link in sorted(wanted.keys() - has.keys(), key=lambda link: (wanted[link], link))
    )
    yield from (("unlink", *link) for link in sorted(has.keys() - wanted.keys()))


def category_statements(gold, ours):
    if gold[1].keys() != ours[1].keys():
        yield from (
            ("category", place, wanted[1])
            for place, (wanted, has) in enumerate(zip(gold[0], ours[0], strict=False), 1)
            if wanted != has
        )


def correct(statements=link_statements):
    gold, ours = parsed_sample()
    said, harmful, patches = [[] for _ in gold], 0, WORK / "patches"
    for _ in range(MOST_STATEMENTS):
        for number, (wanted, has, earlier) in enumerate(zip(gold, ours, said, strict=False), 1):
            if statement := next(
                (each for each in statements(wanted, has) if each not in earlier), None
            ):
                earlier.append(statement)
                ccgforge("fix", WORK / "parsed", f"text.{number}", "--patches", patches, *statement)
        if not patches.exists():
            sys.exit("fix saves none of these statements")
        ccgforge(
            "convert",
            WORK / "parsed",
            "--patches",
            patches,
            "-o",
            WORK / "corrected",
            "--include-proposed",
        )
        before, ours = ours, in_order(WORK / "corrected", len(gold))
        harmful += sum(
            len(g[1].keys() ^ now[1].keys()) > len(g[1].keys() ^ then[1].keys())
            for g, now, then in zip(gold, ours, before, strict=False)
        )
    for wanted, has, earlier in zip(gold, ours, said, strict=False):
        if wanted[1].keys() != has[1].keys():
            miss(" ".join(word for word, _ in wanted[0]), earlier)
    total = sum(map(len, said))
    return {
        **link_figures(gold, ours),
        "statements": total / len(gold),
        "harmful": share(harmful, total),
        "categories": agreement([words for words, _ in gold], [words for words, _ in ours]),
    }


def questions():
    gold, ours = parsed_sample()
    asked = json.loads(
        ccgforge("suggest", WORK / "parsed", "--json", "--above", "0", "--top", "0").stdout
    )["suggestions"]
    asked = sorted((row for row in asked if "gains" in row), key=lambda row: -row["probability"])[
        : 2 * len(gold)
    ]
    found, helpful = set(), 0
    for row in asked:
        place = int(row["id"].rsplit(".", 1)[1]) - 1
        wanted, has = gold[place][1].keys(), ours[place][1].keys()
        after = has - set(map(tuple, row["loses"])) | set(map(tuple, row["gains"]))
        if len(after ^ wanted) < len(has ^ wanted):
            helpful += 1
            found |= {(place, link) for link in (after - has) & wanted}
    missing = sum(
        len(wanted.keys() - has.keys()) for (_, wanted), (_, has) in zip(gold, ours, strict=False)
    )
    return {
        "sentences": len(gold),
        "found": share(len(found), missing),
        "helpful": share(helpful, len(asked)),
        "expected": share(sum(row["probability"] for row in asked), len(asked)),
    }


def proves(premises, conclusion):
    problem = "".join(
        f"fof(p{number}, axiom, {formula}).\n" for number, formula in enumerate(premises)
    )
    problem += f"fof(c, conjecture, {conclusion}).\n"
    done = subprocess.run(
        ["eprover", "--auto", "--silent", "--cpu-limit=1"],
        input=problem,
        capture_output=True,
        text=True,
    )
    return "SZS status Theorem" in done.stdout


def entail():
    pairs = rows(ARGS.input)
    pairs = random.Random(1).sample(pairs, min(ARGS.sentences, len(pairs)))
    texts = sorted(
        {
            text.strip()
            for premises, hypothesis, _ in pairs
            for text in (*premises.split("|"), hypothesis)
        }
    )
    parse([re.sub(r"(n't|'s\b|[,.?](?= |$))", r" \1", text) for text in texts], "--format", "tptp")
    written = "".join(path.read_text() for path in (WORK / "parsed").rglob("*.p"))
    formulas = {
        texts[int(number) - 1]: formula
        for number, formula in re.findall(r"(?m)^fof\('text\.(\d+)', axiom, (.*)\)\.$", written)
    }
    covered = right = proofs = sound = 0
    for premises, hypothesis, label in pairs:
        *given, goal = (formulas.get(text.strip()) for text in (*premises.split("|"), hypothesis))
        answer = "neutral"
        if goal and all(given):
            covered += 1
            answer = (
                "entailment"
                if proves(given, goal)
                else "contradiction"
                if proves(given, f"~({goal})")
                else answer
            )
        right += answer == label
        proofs += answer != "neutral"
        sound += answer == label != "neutral"
        if answer != label:
            miss(premises, "=>", hypothesis, f"is {label}, not {answer}")
    return {
        "pairs": len(pairs),
        "formulas": share(covered, len(pairs)),
        "accuracy": share(right, len(pairs)),
        "precision": share(sound, proofs),
    }


TASKS = {
    "constructions": constructions,
    "categories": categories,
    "links": links,
    "correct": correct,
    "correct-by-category": lambda: correct(category_statements),
    "questions": questions,
    "entail": entail,
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("task", choices=TASKS)
    parser.add_argument("input", type=Path)
    parser.add_argument("bounds", nargs="*")
    parser.add_argument(
        "--sentences", type=int, default=500, help="the size of the sample, where one is drawn"
    )
    parser.add_argument("--ccgforge", default="ccgforge")
    parser.add_argument("--show", action="store_true")
    ARGS = parser.parse_intermixed_args()
    with tempfile.TemporaryDirectory() as folder:
        WORK = Path(folder)
        figures = TASKS[ARGS.task]()
    print("  ".join(f"{name} {round(value, 2):g}" for name, value in figures.items()))
    bounds = [re.fullmatch(r"(\w+)([<>])=([\d.]+)", bound).groups() for bound in ARGS.bounds]
    missed = [
        f"{name} {figures[name]:.2f} (wanted {sign}= {value})"
        for name, sign, value in bounds
        if (figures[name] < float(value) if sign == ">" else figures[name] > float(value))
    ]
    if missed:
        sys.exit("missed: " + ", ".join(missed))
