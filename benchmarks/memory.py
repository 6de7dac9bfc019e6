"""The memory-based chunker: its scores, TiMBL beside it, and the paper's Table 2 and Figure 1.

    python benchmarks/memory.py [PLOT.png]

The plot needs matplotlib, and the comparison needs `timbl`.
"""

import os
import random
import resource
import shutil
import subprocess
import sys
import time
import warnings
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from importlib import import_module
from pathlib import Path
from statistics import mean, stdev
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
from msgspec.structs import replace
from reporting import annotated, print_table, timed

from pysupp.core.errors import SuppWarning
from pysupp.learning import memory
from pysupp.learning.memory.classifier import Classifier
from pysupp.learning.memory.design import papers_design
from pysupp.learning.memory.examples import number_corpus
from pysupp.learning.memory.own_tagger import OwnTagger
from pysupp.model.document import Sentence
from pysupp.scoring import Score, score_chunks

CONLL = ("conll2000/train.txt", "conll2000/test.txt")
SPANISH = ("ancora/train.iob", "ancora/dev-lexesp.iob", "ancora/dev-news.iob")
OPTIONS = ("", "--train-tagger", "--input words", "--paper", "--paper --input words")
TIMBL_SAMPLE = 10_000

TREEBANKS = {"Penn sample": "ptb", "AnCora": "ancora/train"}
FOLDS = 3  # Of the paper's ten.
SIZES = (100, 500, 2000, 5000)
SETTINGS: dict[str, dict[str, Any]] = {
    "tags": {"paper": True, "input": "tags"},
    "words": {"paper": True, "input": "words", "attenuate": 0},
    "words + tags": {"paper": True, "attenuate": 0},
    "attenuated words": {"paper": True, "input": "words"},
    "attenuated words + tags": {"paper": True},
    "default, words": {"input": "words"},
    "default, words + tags": {},
}
CURVES = ("tags", "words", "attenuated words", "attenuated words + tags", "default, words + tags")

Curves = dict[str, dict[int, list[float]]]
"""For each setting and number of training sentences, the F-score of each fold."""


@cache
def corpus(name: str) -> list[Sentence]:
    return [replace(sentence, root=None) for sentence in annotated(name)]


def run(command: Sequence[object]) -> float:
    """Run a command, and return its CPU seconds."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(list(map(str, command)), check=True, capture_output=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def scores(model: Path, training: str, *tests: str) -> Iterator[list[object]]:
    path = Path(os.environ["SUPP_DATA"], training)
    command = [sys.executable, "-m", "pysupp", "train", "memory", path]
    for options in OPTIONS:
        seconds = run([*command, "--output", model, *options.split()])
        golds = [corpus(name) for name in tests]
        start = time.process_time()
        chunker = memory.load(model)
        found = [list(chunker.chunk(gold)) for gold in golds]
        speed = sum(len(s.tokens) for gold in golds for s in gold) / (time.process_time() - start)
        f1 = [score_chunks(*pair).overall.f() for pair in zip(golds, found, strict=True)]
        yield [
            f"`{options}`" if options else "none",
            " / ".join(f"{f:.2f}" for f in f1),
            f"{seconds:.0f}",
            f"{model.stat().st_size / 1e6:.1f}",
            f"{round(speed, -2):,.0f}",
        ]


def against_timbl(folder: Path) -> Iterator[list[object]]:
    """Both get the same numbered instances. Neither is charged for reading and weighing them."""
    training, test = map(corpus, CONLL)
    tokens = [token for sentence in test for token in sentence.tokens]
    lengths = np.array([len(sentence.tokens) for sentence in test])
    stored, asked, answers = (folder / name for name in ("stored", "asked", "answers"))
    for input in ("words+tags", "words", "tags"):
        design = papers_design(input)
        examples = number_corpus(training, [layer.name for layer in design.layers], design.rare)
        classifier = Classifier(design, examples)
        base = classifier.base
        queries = classifier.instances(classifier.number(tokens), lengths)[:TIMBL_SAMPLE]
        ours, our_seconds = timed(base.classify, queries)

        np.savetxt(stored, np.column_stack([base.instances, base.classes]), "%d")
        method = ["-a2", f"-q{len(base.splits)}", "-mM", "-k7", "-dID", "-FColumns"]
        seconds = []
        for count in (1, len(queries)):
            np.savetxt(asked, np.column_stack([queries, np.zeros_like(ours)])[:count], "%d")
            seconds.append(run(["timbl", *method, "-f", stored, "-t", asked, "-o", answers]))
        theirs, their_seconds = np.loadtxt(answers, int)[:, -1], seconds[1] - seconds[0]
        speeds = [f"{round(len(queries) / s, -2):,.0f}" for s in (our_seconds, their_seconds)]
        yield [
            input,
            f"{np.mean(ours == theirs):.2%}",
            *speeds,
            f"{their_seconds / our_seconds:.1f}",
        ]


def folds(treebank: str) -> Iterator[tuple[list[Sentence], list[Sentence]]]:
    """As in the paper: shuffled sentences, and a different tenth of them held out each time."""
    sentences = random.Random(0).sample(corpus(treebank), len(corpus(treebank)))
    size = len(sentences) // 10
    for start in range(0, FOLDS * size, size):
        yield sentences[:start] + sentences[start + size :], sentences[start : start + size]


def cross_validate(model: Path, name: str, treebank: str) -> Curves:
    """Print Table 2, and return the curves of Figure 1."""
    curves: Curves = {setting: defaultdict(list) for setting in CURVES}
    results: dict[str, list[tuple[Score, Score]]] = defaultdict(list)
    accuracies = []
    for training, test in folds(treebank):
        retagged = list(OwnTagger.train(training).retag(test))
        tags = ([token.tag for s in text for token in s.tokens] for text in (test, retagged))
        accuracies.append(100 * mean(map(str.__eq__, *tags)))
        for setting, options in SETTINGS.items():
            chunker = memory.train(training, model, **options)
            texts = (
                {"gold tags": test, "tagger's tags": retagged} if chunker.needs_tags else {"": test}
            )
            for kind, text in texts.items():
                found = list(chunker.chunk(text))
                joint = score_chunks(test, found, functions=True).overall
                results[setting.replace("tags", kind)].append(
                    (joint, score_chunks(test, found).overall)
                )
                if setting in CURVES and text is test:
                    curves[setting][len(training)].append(joint.f())
        for setting in CURVES:
            for size in (size for size in SIZES if size < len(training)):
                found = list(memory.train(training[:size], model, **SETTINGS[setting]).chunk(test))
                curves[setting][size].append(score_chunks(test, found, functions=True).overall.f())
    print_table(
        f"Table 2 on {name}: the tagger is right on {mean(accuracies):.1f}% of the words",
        ["input", "precision", "recall", "F1", "F1 of chunks alone"],
        ([setting, *spreads(pairs)] for setting, pairs in results.items()),
    )
    return curves


def spreads(pairs: Sequence[tuple[Score, Score]]) -> list[str]:
    measures = ((joint.precision, joint.recall, joint.f(), chunks.f()) for joint, chunks in pairs)
    return [f"{mean(x):.1f} ± {stdev(x):.1f}" for x in zip(*measures, strict=True)]


def print_curves(name: str, curves: Curves) -> None:
    sizes = sorted(curves[CURVES[0]])
    rows = ([key, *(f"{mean(curve[size]):.1f}" for size in sizes)] for key, curve in curves.items())
    print_table(f"Figure 1 on {name}", ["F1 by sentences", *map(str, sizes)], rows)


def draw(all_curves: dict[str, Curves], path: str) -> None:
    pyplot = import_module("matplotlib.pyplot")
    figure, panels = pyplot.subplots(1, 2, figsize=(9, 3.8), sharey=True, layout="constrained")
    for panel, (name, curves) in zip(panels, all_curves.items(), strict=True):
        for (setting, curve), style in zip(
            curves.items(), ("s-", "o-", "^-", "D-", "k*--"), strict=True
        ):
            sizes = sorted(curve)
            panel.plot(sizes, [mean(curve[size]) for size in sizes], style, label=setting, ms=5)
        panel.set(title=name, xscale="log", xlabel="training sentences")
        panel.set_xticks(sizes, [f"{size:,}" for size in sizes])
        panel.minorticks_off()
        panel.grid(alpha=0.3)
    panels[0].set_ylabel("F1 of chunks with functions")
    panels[0].legend(loc="lower right")
    figure.savefig(path, dpi=90)


def main(plot: str | None = None) -> None:
    with TemporaryDirectory() as scratch, warnings.catch_warnings():
        warnings.simplefilter("ignore", SuppWarning)  # A hundred sentences lack many tags.
        model = Path(scratch, "model")
        header = ["options", "F1", "training, s", "model, MB", "words a second"]
        print_table("CoNLL-2000", header, scores(model, *CONLL))
        print_table("AnCora, dev-lexesp / dev-news", header, scores(model, *SPANISH))
        peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
        print(f"\nNo training took more than {peak:.0f} MB.")
        if shutil.which("timbl"):
            header = ["input", "same class", "ours, a second", "TiMBL, a second", "ratio"]
            print_table("Beside TiMBL", header, against_timbl(Path(scratch)))
        else:
            print("\nTiMBL is not installed, so the comparison with it is left out.")
        all_curves = {}
        for name, treebank in TREEBANKS.items():
            all_curves[name] = cross_validate(model, name, treebank)
            print_curves(name, all_curves[name])
    if plot:
        draw(all_curves, plot)


if __name__ == "__main__":
    main(*sys.argv[1:2])
