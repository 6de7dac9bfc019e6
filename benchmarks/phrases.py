"""The accuracy of the shipped grammars, beside the peers'."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from processes import Command, crf_model, peer, run, scratch, supp
from reporting import annotated, corpus, print_table

import pysupp
from pysupp import scoring

PARTS = ("dev-lexesp", "dev-news")
MEASURES = ("simple_np", "verb", "pp", "complete_np")
NOUNS = ("NOUN", "PROPN")
MODIFIERS = ("amod", "compound", "det", "fixed", "flat", "nummod")


def spanish() -> Iterator[list[str]]:
    systems: dict[str, Command] = {
        "`es`": supp(),
        "NLTK RegexpParser": peer("regexp"),
        "CRFsuite, trained on `train`": peer("crf", crf_model()),
        "spaCy noun chunks, its own tags": peer("spacy"),
    }
    if corpus("figure4.sug").exists():
        systems["The paper's Figure 4"] = supp("--grammar", corpus("figure4.sug"))
    gold = {part: annotated(f"ancora/{part}") for part in PARTS}
    for name, command in systems.items():
        results = []
        for part in PARTS:
            run([*command, corpus(f"ancora/{part}.tagged")], output := scratch("parsed.jsonl"))
            results.append(scoring.evaluate(gold[part], pysupp.read(output)).measures)
        cells = [[r[m].score.f() for r in results if m in r and r[m].score.found] for m in MEASURES]
        yield [name, *(" / ".join(f"{f1:.1f}" for f1 in cell) for cell in cells)]


def heads(path: Path) -> list[str]:
    """How the heads of simple noun phrases stand to a CoNLL-U file's own dependencies."""
    count: Counter[str] = Counter()
    for sentence in pysupp.load("es").stream(pysupp.read(path)):
        rows = [row for line in sentence.conllu if (row := line.split("\t"))[0].isdigit()]
        heading = {i for i, row in enumerate(rows) if row[7].partition(":")[0] not in MODIFIERS}
        right = set()
        for phrase in sentence.tree.find_all("simpleNP"):
            inside = range(phrase.start, phrase.end)
            roots = [
                i for i in inside if int(rows[i][6]) - 1 not in inside and rows[i][7] != "punct"
            ]
            count["phrases"] += 1
            if roots == [phrase.node.head] and roots[0] in heading:
                right.add(roots[0])
        nouns = {i for i in heading if rows[i][3] in NOUNS}
        count.update(right=len(right), nouns=len(nouns), found=len(nouns & right))
    precision, recall = count["right"] / count["phrases"], count["found"] / count["nouns"]
    return [f"{count['phrases']:,}", f"{precision:.1%}", f"{recall:.1%}"]


def main() -> None:
    header = ["F1, dev-lexesp / dev-news", "simple NP", "verb", "PP", "complete NP"]
    print_table("Spanish", header, spanish())
    chunks = scoring.evaluate_parser(
        annotated("conll2000/test.txt"), pysupp.load("en").stream
    ).chunks
    scores = {"all": chunks.overall} | {k: v for k, v in chunks.by_label.items() if v.gold >= 100}
    print_table(
        "English", ["CoNLL-2000", *scores], [["F1", *(f"{s.f():.1f}" for s in scores.values())]]
    )
    header = ["simple NPs", "with the right head", "head nouns that head such a phrase"]
    print_table("Universal Dependencies", header, [heads(corpus("ud/es_gsd-ud-dev.conllu"))])


if __name__ == "__main__":
    main()
