"""What the resolvers add in accuracy, and what they cost in time and memory."""

import json
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

from processes import race, scratch, supp
from reporting import annotated, corpus, print_table

import pysupp
from pysupp import Sentence, scoring

PARTS = ("dev-lexesp", "dev-news")
MEASURES = ("complete_np", "simple_np", "verb", "pp")
ROUNDS = 5


def phrases() -> Iterator[list[str]]:
    gold = [annotated(f"ancora/{part}") for part in PARTS]
    for name, resolve in (("plain", False), ("`--resolve`", True)):
        stream = pysupp.load(resolve=resolve).stream
        results = [scoring.evaluate_parser(part, stream).measures for part in gold]
        yield [name, *(" / ".join(f"{r[m].score.f():.1f}" for r in results) for m in MEASURES)]


def links(answers: Iterable[dict[str, Any]], sentences: Iterable[Sentence]) -> list[str]:
    """A link is right if it names the head of any full mention of the anaphor's entity."""
    count: Counter[str] = Counter()
    for gold, sentence in zip(answers, sentences, strict=True):
        for anaphor in gold["anaphors"]:
            kind, span = anaphor["kind"], range(*anaphor["span"])
            found = (x.antecedent for x in sentence.links if x.kind == kind and x.token in span)
            to = next(found, None)
            count.update([kind, "all"])
            if to and [to.sentence, to.head] in anaphor["antecedents"]:
                count.update([f"right {kind}", "right all"])
        groups = [range(*span) for span in gold["verb"]]
        third = [g for g in groups if any(gold["tokens"][at][2][4:5] == "3" for at in g)]
        wanted = {g for g in third for _, end in gold["omitted_subject"] if end - 1 in g}
        zeros = {g for g in third for x in sentence.links if x.kind == "zero" and x.token in g}
        count.update({"either": len(wanted) + len(zeros), "both": len(wanted & zeros)})
    shares = [count[f"right {kind}"] / count[kind] for kind in ("all", "pronoun", "zero")]
    return [f"{100 * share:.1f}" for share in (*shares, 2 * count["both"] / count["either"])]


def costs() -> Iterator[list[str]]:
    book = scratch("book.tagged")
    lines = corpus("ancora/train.tagged").read_text(encoding="utf-8").splitlines(keepends=True)
    book.write_text("".join(x for x in lines if not x.startswith("# newdoc")), encoding="utf-8")
    files = {name: corpus(f"ancora/{name}.tagged") for name in ("dev-news", "train")}
    for name, file in (files | {"train as one document": book}).items():
        plain, resolved = race([supp(file), supp(file, "--resolve")], ROUNDS)
        ratio = resolved.seconds / plain.seconds
        memory = f"{plain.megabytes:.0f} / {resolved.megabytes:.0f}"
        yield [name, f"{plain.seconds:.2f} / {resolved.seconds:.2f}", f"{ratio:.1f}", memory]


def main() -> None:
    header = ["F1, dev-lexesp / dev-news", "complete NP", "simple NP", "verb", "PP"]
    print_table("Phrases", header, phrases())
    answers = corpus("ancora/dev-news.gold.jsonl").read_text(encoding="utf-8").splitlines()
    parsed = pysupp.load(resolve=True).stream(pysupp.read(corpus("ancora/dev-news.tagged")))
    header = ["all links", "pronouns", "omitted subjects", "omitted subjects detected, F1"]
    print_table("Links on dev-news", header, [links(map(json.loads, answers), parsed)])
    print_table("Plain / resolved", ["input", "seconds", "ratio", "peak MB"], costs())


if __name__ == "__main__":
    main()
