"""The tagger: its scores and its speed beside NLTK's, and Tables 1 and 2 of Pla et al. (2001).

    python benchmarks/tagging.py

The comparison of speeds needs nltk.
"""

import gc
import os
import random
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from importlib.util import find_spec
from itertools import accumulate
from pathlib import Path
from tempfile import TemporaryDirectory

import clinical
from msgspec.structs import replace

import pysupp
from pysupp import formats, language, tagging
from pysupp.core.records import Token
from pysupp.language.analyser import without_marks
from pysupp.model.document import Sentence
from pysupp.tagging import stored
from pysupp.tagging.analysed_lexicon import AnalysedLexicon
from pysupp.tagging.dictionary import read_dictionary
from pysupp.tagging.labels import parts

PARTS = ("dev-lexesp", "dev-news")
TABLE_2 = ("que", "lo", "los", "la", "las")
MODELS = {
    "BIG": "none",
    "BIGesp, closed classes": "closed",
    "BIGesp, most frequent": "frequent",
    "BIGesp, most often wrong": "errors",
}
RUNS = 5

Corpus = list[Sentence]
Pairs = list[tuple[Token, Token]]
"""Each gold token, with the tagger's."""


def main() -> None:
    folder = Path(os.environ["SUPP_DATA"]) / "ancora"
    train, *tests = (list(formats.read([folder / f"{n}.tagged"])) for n in ("train", *PARTS))
    table(["part", "short tags", "full tags", "lemmas"], map(accuracy, PARTS, tests))
    other_text = {
        "dev-lexesp without accents": respelt(tests[0], without_marks),
        "dev-lexesp in lower case": respelt(tests[0], str.lower),
        "clinical cases, the tenth set aside": clinical.train_and_test(folder.parent)[1],
    }
    table(["text", "short tags"], (accuracy(*item)[:2] for item in other_text.items()))
    columns = [
        "new words",
        "words",
        "category",
        "gender, if the category",
        "lemma, if the category",
    ]
    table(columns, new_words(folder.parent / "spanish" / "freeling-dictionary.txt"))
    table(
        ["running text, F1", "tokens", "sentences", "simple NP", "verb"],
        (from_text(folder, part) for part in PARTS),
    )
    train, *tests = ([shortened(s) for s in corpus] for corpus in (train, *tests))
    with TemporaryDirectory() as scratch:
        papers_tables(train, tests, Path(scratch))
    if find_spec("nltk"):
        columns = ["part", "NLTK, short tags", "NLTK, tokens/s", "ours, tokens/s", "ratio"]
        table(columns, beside_nltk(train, tests))


def table(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    for row in (columns, ["---"] * len(columns), *rows):
        cells = (f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in row)
        print("|", " | ".join(cells), "|")
    print(flush=True)


def percent(outcomes: Iterable[bool]) -> float:
    counts = Counter(outcomes)
    return 100 * counts[True] / counts.total()


def tagged_pairs(tagger: tagging.Tagger, gold: Corpus) -> Pairs:
    found = tagger.tag(map(tagging.untagged, gold))
    both = zip(gold, found, strict=True)
    return [pair for g, f in both for pair in zip(g.tokens, f.tokens, strict=True)]


def shortened(sentence: Sentence) -> Sentence:
    """Give a sentence short tags, which are about as many as the paper's 65."""
    tokens = (Token(t.form, t.lemma, parts(t.tag).short) for t in sentence.tokens)
    return replace(sentence, tokens=tuple(tokens))


def accuracy(part: str, gold: Corpus) -> tuple[str, float, float, float]:
    pairs = tagged_pairs(tagging.load(), gold)
    return (
        part,
        percent(parts(g.tag.partition("+")[0]).short == parts(f.tag).short for g, f in pairs),
        percent(g.tag == f.tag for g, f in pairs),
        percent(str(g.lemma).lower() == str(f.lemma).lower() for g, f in pairs),
    )


def respelt(corpus: Corpus, change: Callable[[str], str]) -> Corpus:
    return [
        replace(s, tokens=tuple(replace(token, form=change(token.form)) for token in s.tokens))
        for s in corpus
    ]


def new_words(path: Path) -> Iterator[list[object]]:
    """Nouns, adjectives and adverbs that training never saw, tagged where context says nothing."""
    lexicon = stored.of_language(language.load("es")).lexicon
    assert isinstance(lexicon, AnalysedLexicon)
    readings = read_dictionary(path)
    forms = [form for form in readings if form.isalpha() and not lexicon.seen(form)]
    bare = (Sentence(tuple(Token(x, None, "") for x in ("Véase", ":", form))) for form in forms)
    outcomes: defaultdict[bool, list[tuple[bool, bool, bool]]] = defaultdict(list)
    for sentence in tagging.load().tag(bare):
        token = sentence.tokens[-1]
        category, _, agreement = parts(token.tag)
        alike = [r for r in readings[token.form] if parts(r.tag).category == category]
        has_gender = any(parts(r.tag).agreement[:1] == agreement[:1] for r in alike)
        outcome = bool(alike), has_gender, any(r.lemma == token.lemma for r in alike)
        outcomes[bool(lexicon.analyses(token.form))].append(outcome)
    groups = {"that the analyser knows": outcomes[True], "that are guessed": outcomes[False]}
    for name, rows in {**groups, "all": outcomes[True] + outcomes[False]}.items():
        right = [row for row in rows if row[0]]
        shares = percent(row[0] for row in rows), *(percent(x[at] for x in right) for at in (1, 2))
        yield [name, f"{len(rows):,}", *shares]


def from_text(folder: Path, part: str) -> list[object]:
    """Tokens, sentences and chunks, each of which is right if it covers the right characters."""
    gold = by_character(formats.read([folder / f"{part}.iob"]))
    found = by_character(pysupp.load("es").stream(formats.read([folder / f"{part}.txt"], "text")))
    neutral_ends = {end for _, end in gold["neutral"]}
    found["NP"] -= {span for span in found["NP"] - gold["NP"] if span[1] in neutral_ends}
    layers = ((gold[name], found[name]) for name in ("token", "sentence", "NP", "VP"))
    return [part, *(200 * len(g & f) / (len(g) + len(f)) for g, f in layers)]


def by_character(sentences: Iterable[Sentence]) -> dict[str, set[tuple[int, int]]]:
    """The characters that each token, sentence and chunk covers, not counting spaces."""
    layers: defaultdict[str, set[tuple[int, int]]] = defaultdict(set)
    edges = [0]
    for sentence in sentences:
        sizes = (len(token.form.replace("_", "")) for token in sentence.tokens)
        edges = list(accumulate(sizes, initial=edges[-1]))
        layers["sentence"].add((edges[0], edges[-1]))
        for span in sentence.spans:
            layers[span.label].add((edges[span.start], edges[span.end]))
        for at, token in enumerate(sentence.tokens):
            layers["token"].add((edges[at], edges[at + 1]))
            if token.tag.startswith(("pr", "p0")):  # Calling these NPs neither helps nor hurts.
                layers["neutral"].add((edges[at], edges[at + 1]))
    return layers


def papers_tables(train: Corpus, tests: Sequence[Corpus], scratch: Path) -> None:
    """Print Tables 1 and 2 of the paper.

    Its analyser knew 99.6% of the test words, so a dictionary of all parts stands in for that.
    """
    test = [sentence for corpus in tests for sentence in corpus]
    tags: defaultdict[str, set[str]] = defaultdict(set)
    for token in (token for sentence in (*train, *test) for token in sentence.tokens):
        tags[token.form].add(token.tag)
    dictionary = scratch / "dictionary"
    entries = (f"{form} {form} {tag}\n" for form in tags for tag in sorted(tags[form]))
    dictionary.write_text("".join(entries), encoding="utf-8")

    rows, results = [], []
    for name, criterion in MODELS.items():
        alone = tagging.train(train, scratch / "model", method="hmm", specialize=criterion)
        pairs = tagged_pairs(tagging.load(scratch / "model", dictionary=dictionary), test)
        ambiguous = [(gold, found) for gold, found in pairs if len(tags[gold.form]) > 1]
        measured = (pairs, ambiguous, tagged_pairs(alone, test))
        rows.append([name, *(percent(g.tag == f.tag for g, f in some) for some in measured)])
        results.append(pairs)
    table(["Table 1", "all words", "ambiguous words", "all words, no dictionary"], rows)

    counts = [Counter(t.form.lower() for s in corpus for t in s.tokens) for corpus in (train, test)]
    counts += [Counter(g.form.lower() for g, f in pairs if g.tag != f.tag) for pairs in results[:2]]
    columns = ["Table 2", "in training", "in test", "errors, BIG", "errors, BIGesp"]
    table(columns, ([word, *(count[word] for count in counts)] for word in TABLE_2))


def beside_nltk(train: Corpus, tests: Sequence[Corpus]) -> Iterator[list[object]]:
    """NLTK chooses among the short tags; ours gives full tags and lemmas, and starts cold."""
    from nltk.tag.perceptron import PerceptronTagger

    random.seed(0)
    peer = PerceptronTagger(load=False)
    peer.train([[(token.form, token.tag) for token in s.tokens] for s in train])
    for part, gold in zip(PARTS, tests, strict=True):
        forms = [[token.form for token in sentence.tokens] for sentence in gold]
        bare = list(map(tagging.untagged, gold))
        wanted = [token.tag for sentence in gold for token in sentence.tokens]
        found = [tag for sentence in forms for _, tag in peer.tag(sentence)]
        runs = [
            (seconds(map(peer.tag, forms)), seconds(tagging.load().tag(bare))) for _ in range(RUNS)
        ]
        theirs, ours = (len(wanted) / min(times) for times in zip(*runs, strict=True))
        right = percent(map(str.__eq__, wanted, found))
        yield [part, right, f"{theirs:,.0f}", f"{ours:,.0f}", f"{ours / theirs:.1f}×"]


def seconds(work: Iterable[object]) -> float:
    """The processor time that it takes to run an iterator out."""
    gc.collect()
    start = time.process_time()
    for _ in work:
        pass
    return time.process_time() - start


if __name__ == "__main__":
    main()
