"""From running text to facts, against spaCy's ``md`` models in the same run, on one core."""

import sys
from collections.abc import Iterator
from functools import partial
from itertools import accumulate
from pathlib import Path

from processes import Command, race, run, scratch
from reporting import corpus, print_table, timed
from whole_trees import running_text

import pysupp

WORDS = 150_000
MODELS = {"es": "es_core_news_md", "en": "en_core_web_md"}
OPENING = "Eva/NP00000 vio/VMIS3S0 la/DA0FS0 casa/NCFS000"
CLAUSES = {
    "Coordinated clauses": "y/CC ella/PP3FS000 la/PP3FSA00 vio/VMIS3S0",
    "Nested relative clauses": "que/PR0CN000 vio/VMIS3S0 a/SPS00 Eva/NP00000",
}


def text_of(language: str) -> str:
    """The first paragraphs of a training corpus."""
    if language == "es":
        whole = corpus("ancora/train.txt").read_text("utf-8")
    else:
        whole = "".join(running_text(corpus(f"english/{x}-train.conllu")) for x in ("gum", "ewt"))
    lines = whole.replace("# newdoc\n", "\n").splitlines(keepends=True)
    totals = accumulate(len(line.split()) for line in lines)
    return "".join(line for line, total in zip(lines, totals, strict=True) if total <= WORDS)


def pair(language: str, text: str) -> list[Command]:
    """Our command and the peer's, on one file with this text."""
    (path := scratch("facts.txt")).write_text(text, "utf-8")
    supp, peer = Path(sys.executable).with_name("supp"), Path(__file__).parent / "peers"
    return [
        [supp, "facts", "--to", "jsonl", "--from", "text", "--grammar", language, path],
        [sys.executable, peer / "spacy_facts.py", MODELS[language], path],
    ]


def rows() -> Iterator[list[str]]:
    def row(what: str, unit: str, ours: float, theirs: float) -> list[str]:
        return [what, f"{ours:.1f} {unit}", f"{theirs:.1f} {unit}", f"{theirs / ours:.2f}×"]

    for language in MODELS:
        ours, spacy = race(pair(language, "Eva."), 3)
        yield row(f"`{language}`, one sentence from a cold start", "s", ours.seconds, spacy.seconds)
        ours, spacy = race(pair(language, text_of(language)), 3)
        yield row(f"`{language}`, user CPU time", "s", ours.user_seconds, spacy.user_seconds)
        yield row(f"`{language}`, peak memory", "MB", ours.megabytes, spacy.megabytes)


def growth() -> Iterator[list[str]]:
    parser = pysupp.load(resolve=True)
    for what, four_words in CLAUSES.items():
        runs = (partial(parser.parse, OPENING + f" {four_words}" * n) for n in (250, 2500))
        short, long = (min(timed(each)[1] for _ in range(3)) for each in runs)
        yield [what, f"{short * 1000:.0f} ms", f"{long / short:.1f}×"]


def main() -> None:
    print_table("Facts against spaCy", ["measure", "ours", "spaCy", "spaCy to ours"], rows())
    print_table("One sentence of 1,000 words", ["of", "time", "ten times the words"], growth())
    megabytes = run(pair("es", text_of("es") * 10)[0]).megabytes
    print_table("Ten times the Spanish text", ["peak memory"], [[f"{megabytes:.0f} MB"]])


if __name__ == "__main__":
    main()
