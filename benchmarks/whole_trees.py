"""``--to ud`` from running text, by UD's own scorer. With SUPP_ENCODER, the encoder too."""

import os
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from reporting import corpus, print_table
from udtools import udeval

import pysupp
from pysupp import formats

MEASURES = ("Words", "UPOS", "UAS", "LAS")
SHIPPED = {"es": "ud/es_gsd-ud-dev.conllu", "en": "english/ewt-dev.conllu"}


def running_text(treebank: Path) -> str:
    """The text of the comments. Where no documents are marked, each sentence is one."""
    lines = treebank.read_text(encoding="utf-8").splitlines()
    ending = " " if any(line.startswith("# newdoc") for line in lines) else "\n# newdoc\n"
    pieces = []
    for line in lines:
        if line.startswith(("# newdoc", "# newpar")):
            pieces.append("\n# newdoc\n" if line.startswith("# newdoc") else "\n\n")
        elif line.startswith("# text = "):
            pieces.append(line.removeprefix("# text = ") + ending)
    return "".join(pieces)


def scores(parser: pysupp.Parser, treebank: Path, folder: Path) -> list[str]:
    with (folder / "ours.conllu").open("wb") as stream:
        parser.write(formats.read_string(running_text(treebank), "text"), "ud", stream)
    files = (treebank, folder / "ours.conllu")
    found = udeval.evaluate(*(udeval.load_conllu_file(str(x), defaultdict(bool)) for x in files))
    return [f"{100 * found[name].f1:.1f}" for name in MEASURES]


def rows(folder: Path) -> Iterator[list[str]]:
    for encoder in (False, True) if os.environ.get("SUPP_ENCODER") else (False,):
        for language, name in SHIPPED.items():
            parser = pysupp.load(language, resolve=True, encoder=encoder)
            yield [
                name + (", `--encoder`" if encoder else ""),
                *scores(parser, corpus(name), folder),
            ]
    pysupp.train_language(pysupp.read(corpus("ud-more/pt_bosque-ud-dev.conllu")), folder / "pt")
    test = corpus("ud-more/pt_bosque-ud-test.conllu")
    yield [test.name, *scores(pysupp.load(folder / "pt", resolve=True), test, folder)]


def main() -> None:
    with TemporaryDirectory() as folder:
        print_table("Whole trees, F1", ["treebank", *MEASURES], rows(Path(folder)))


if __name__ == "__main__":
    main()
