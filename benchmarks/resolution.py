"""What the resolvers add in accuracy, and what they cost. With SUPP_ENCODER, the encoder too."""

import os
import time
from collections.abc import Iterator, Sequence
from itertools import groupby

from msgspec.structs import replace
from processes import race, scratch, supp
from reporting import annotated, corpus, print_table

import pysupp
from pysupp import Sentence, scoring
from pysupp.annotation.coreference import References
from pysupp.resolution.encoder import DEFAULT

PARTS = ("dev-lexesp", "dev-news")
THRESHOLDS = (0, 0.2, 0.35, 0.6, 0.8)
ROUNDS = 3


def parsed(gold: Sequence[Sentence], encoder: bool) -> list[Sentence]:
    bare = (replace(sentence, root=None, spans=()) for sentence in gold)
    return list(pysupp.load(confidence=0, encoder=encoder).stream(bare))


def links(gold: Sequence[Sentence], found: Sequence[Sentence], threshold: float) -> str:
    """A link is right if it names the head of any full mention of the anaphor's entity."""
    sure = [
        replace(s, links=tuple(x for x in s.links if (x.confidence or 0) >= threshold))
        for s in found
    ]
    total = sum((x.score for x in scoring.evaluate(gold, sure).links.values()), scoring.Score())
    return f"{total.precision:.1f} / {total.recall:.1f}"


def detection(gold: Sequence[Sentence], found: Sequence[Sentence]) -> float:
    """The F1 of finding the third-person verbs whose subject is omitted."""
    total = scoring.Score()
    for _, pairs in groupby(zip(gold, found, strict=True), lambda pair: pair[0].file):
        trees, parses = zip(*pairs, strict=True)
        omitted = References.of_trees(trees).omitted
        for number, (tree, parse) in enumerate(zip(trees, parses, strict=True)):
            zeros = {link.token for link in parse.links if link.kind == "zero"}
            for words in (range(x.start, x.end) for x in tree.spans if x.label == "VP"):
                if any(tree.tokens[at].tag[4:5] == "3" for at in words):
                    wanted = (number, words[-1]) in omitted
                    given = not zeros.isdisjoint(words)
                    total += scoring.Score(right=wanted and given, gold=wanted, found=given)
    return total.f()


def accuracy(name: str, encoder: bool = False) -> list[str]:
    gold = [annotated(f"ancora/{part}") for part in PARTS]
    found = [parsed(part, encoder) for part in gold]
    unlinked = ([replace(sentence, links=()) for sentence in part] for part in found)
    measures = (scoring.evaluate(*pair).measures for pair in zip(gold, unlinked, strict=True))
    phrases = " / ".join(f"{each['complete_np'].score.f():.1f}" for each in measures)
    by_threshold = (links(gold[-1], found[-1], threshold) for threshold in THRESHOLDS)
    return [name, phrases, f"{detection(gold[-1], found[-1]):.1f}", *by_threshold]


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


def beside_the_bare_encoder() -> list[str]:
    from pysupp.resolution.encoder import pretrained

    sentences = list(pysupp.read(corpus("ancora/dev-lexesp.tagged")))
    parser, vectors = pysupp.load(encoder=True), pretrained.load(DEFAULT).vectors()
    list(vectors.of_document([["Hola"]]))  # So that neither pays for reading in the weights.
    list(parser.stream(sentences[:1]))
    start = time.perf_counter()
    for _, document in groupby(sentences, lambda sentence: sentence.document):
        list(vectors.of_document([token.form for token in s.tokens] for s in document))
    middle = time.perf_counter()
    list(parser.stream(sentences))
    bare, whole = middle - start, time.perf_counter() - middle
    words = sum(len(sentence.tokens) for sentence in sentences)
    return [f"{words / whole:.0f}", f"{whole / bare:.2f}"]


def main() -> None:
    header = ["resolvers", "complete NP, dev-lexesp / dev-news", "omitted subjects detected"]
    header += [f"links at {threshold}, precision / recall" for threshold in THRESHOLDS]
    print_table("Accuracy", header, [accuracy("`--resolve`")])
    print_table("Plain / resolved", ["input", "seconds", "ratio", "peak MB"], costs())
    if os.environ.get("SUPP_ENCODER"):
        print_table("With the encoder", header, [accuracy("`--encoder`", encoder=True)])
        header = ["words a second", "time, to the bare encoder's"]
        print_table("Its cost", header, [beside_the_bare_encoder()])


if __name__ == "__main__":
    main()
