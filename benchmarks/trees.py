"""Rules from decision trees: the default's scores, and the paper's Tables 1 and 2."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from reporting import annotated, print_table, timed

from pysupp.learning import trees
from pysupp.learning.corpus import hold_out
from pysupp.learning.trees.rules import Rule
from pysupp.learning.trees.training import (
    ACCEPT_ALL,
    CHUNKS,
    HELD_OUT,
    PAPER_THETA,
    PRECISION_FIRST,
    TREES,
    TreeOptions,
    induce,
    score,
    sweep,
    verified,
)
from pysupp.model.document import Sentence
from pysupp.scoring import Score

THETAS = (6, 11, 16, 21, 26)
MEASURES = ("rules", "precision", "recall", "F0.4", "F1")
# AnCora's 300 whole tags would leave most substrings unseen.
PAPER = TreeOptions(paper=True, whole_tags=False)

Corpus = list[Sentence]


def measures(rules: int, result: Score) -> list[object]:
    figures = (result.precision, result.recall, result.f(PRECISION_FIRST), result.f())
    return [f"{rules:,}", *(f"{figure:.1f}" for figure in figures)]


def trained(training: Corpus, tests: dict[str, Corpus], paper: bool) -> Iterator[list[object]]:
    learned, seconds = timed(trees.train, training, paper=paper)
    model = learned.chunker
    sections = {"trees": (model.trees, TREES), "chunks": (model.chunks, CHUNKS)}
    for name, gold in tests.items():
        _, parsing = timed(list, model.chunk(gold))
        speed = round(sum(len(sentence.tokens) for sentence in gold) / parsing, -3)
        costs = [learned.theta, f"{seconds:.0f}", f"{speed:,.0f}"]
        for title, (rules, section) in sections.items():
            if rules:
                yield [
                    f"{name}, {title}",
                    *measures(len(rules), score(rules, gold, section)),
                    *costs,
                ]


def papers_tables(name: str, corpus: Corpus, test: Corpus) -> None:
    training, validation = hold_out(corpus, HELD_OUT)
    groups = induce(training, TREES, PAPER)
    rows = sweep(groups, validation, TREES, THETAS).items()
    print_table(f"Table 1 on {name}", ["θ", *MEASURES], ([t, *measures(*row)] for t, row in rows))

    def grammars() -> Iterator[tuple[str, Sequence[Rule]]]:
        baseline, flat = replace(PAPER, baseline=True), replace(PAPER, depth_one=True)
        yield "baseline", verified(induce(training, TREES, baseline), ACCEPT_ALL)
        yield "depth one", verified(induce(training, TREES, flat), PAPER_THETA)
        yield "not underspecified", verified(groups, PAPER_THETA, underspecify=False)
        yield "underspecified", verified(groups, PAPER_THETA)
        yield f"underspecified, θ = {THETAS[-1]}", verified(groups, THETAS[-1])

    print_table(
        f"Table 2 on {name}",
        ["grammar", *MEASURES],
        ([kind, *measures(len(rules), score(rules, test, TREES))] for kind, rules in grammars()),
    )


def main() -> None:
    header = ["test", *MEASURES, "θ", "seconds to train", "tokens a second"]
    conll, conll_test = annotated("conll2000/train.txt"), {"test": annotated("conll2000/test.txt")}
    print_table("The default on CoNLL-2000", header, trained(conll, conll_test, paper=False))
    print_table("--paper on CoNLL-2000", header, trained(conll, conll_test, paper=True))

    penn, penn_test = hold_out(annotated("ptb"), HELD_OUT)
    print_table("The default on Penn", header, trained(penn, {"a tenth": penn_test}, paper=False))
    papers_tables("Penn", penn, penn_test)

    ancora = annotated("ancora/train")
    dev = {name: annotated(f"ancora/{name}") for name in ("dev-lexesp", "dev-news")}
    print_table("The default on AnCora", header, trained(ancora, dev, paper=False))
    papers_tables("AnCora", ancora, [sentence for part in dev.values() for sentence in part])


if __name__ == "__main__":
    main()
