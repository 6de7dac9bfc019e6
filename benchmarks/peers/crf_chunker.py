"""CRFsuite's averaged perceptron over words and tags.

``crf_chunker.py MODEL FILE.iob`` trains, and ``crf_chunker.py MODEL FILE.tagged`` chunks.
"""

import sys
from typing import Any

import pycrfsuite
from columns import emit, rows_of

WINDOW = range(-2, 3)


def features(forms: list[str], tags: list[str]) -> list[list[str]]:
    words = ["", "", *(form.lower() for form in forms), "", ""]
    short = ["", "", *(tag[:3] for tag in tags), "", ""]
    return [
        [f"w{d}={words[i + d]}" for d in WINDOW]
        + [f"t{d}={short[i + d]}" for d in WINDOW]
        + [f"tt{d}={short[i + d]}|{short[i + d + 1]}" for d in WINDOW[:-1]]
        + [f"full={tags[i - 2]}"]
        for i in range(2, len(forms) + 2)
    ]


def train(model: str, path: str) -> None:
    trainer = pycrfsuite.Trainer("ap", {"max_iterations": 10}, verbose=False)
    for rows in rows_of(path):
        forms, tags, labels = map(list, zip(*rows, strict=True))
        trainer.append(features(forms, tags), labels)
    trainer.train(model)


def chunk(model: str, path: str) -> None:
    tagger = pycrfsuite.Tagger()
    tagger.open(model)
    for rows in rows_of(path):
        chunks: list[dict[str, Any]] = []
        labels = tagger.tag(features([row[0] for row in rows], [row[2] for row in rows]))
        for i, label in enumerate(labels):
            if label[0] == "I" and i and labels[i - 1][2:] == label[2:]:
                chunks[-1]["end"] += 1
            elif label != "O":
                chunks.append({"label": label[2:], "start": i, "end": i + 1})
        emit(rows, chunks)


if __name__ == "__main__":
    (train if sys.argv[2].endswith(".iob") else chunk)(*sys.argv[1:])
