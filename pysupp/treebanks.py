"""Gold chunks from annotated corpora."""

import warnings
from collections.abc import Iterable, Iterator

from msgspec.structs import replace

from pysupp.annotation import ancora, dependencies, general, penn
from pysupp.core.errors import InputError, SuppWarning
from pysupp.core.records import Node, Span
from pysupp.formats import Reader
from pysupp.formats.common.conllu import CHUNK, COLUMNS, DEPREL, HEAD, ID, word_rows
from pysupp.formats.detection import detect
from pysupp.formats.reading.common.source import Source, open_all
from pysupp.model.document import Sentence
from pysupp.storage.inputs import Paths

__all__ = ["read_annotated"]

_TREES = ("treebank", "ancora")
_MARKS_OF_CHUNKS = {"iob": "", "jsonl": '"chunks"', "conllu": CHUNK}


def read_annotated(paths: Paths, *, skip_bad: bool = False) -> Iterator[Sentence]:
    """Sentences whose ``spans`` are the gold chunks: those of the file, or those of its trees.

    A file with neither is an error, but in a folder it is passed over with a warning.
    """
    passed_over, used = [], False
    for source in open_all(paths):
        format = detect(source)
        if format in _TREES:
            for sentence in Reader([source], format, skip_bad, None):
                assert sentence.root is not None
                yield replace(sentence, spans=_derive(sentence, sentence.root, format))
        elif _has_chunks(source, format):
            yield from Reader([source], format, skip_bad, None)
        elif format == "conllu" and _has_dependencies(source):
            yield from _from_dependencies(Reader([source], format, skip_bad, None), skip_bad)
        elif any(source.sample()):
            if not source.in_folder:
                raise _not_annotated(source.name)
            passed_over.append(source.name)
            continue
        used = True
    if passed_over and not used:
        raise _not_annotated(passed_over[0])
    if passed_over:
        others = f" and {len(passed_over) - 1} more" if passed_over[1:] else ""
        message = f"passed over {passed_over[0]}{others}, for lack of chunks and trees"
        warnings.warn(message, SuppWarning, stacklevel=2)


def _derive(sentence: Sentence, root: Node, format: str) -> tuple[Span, ...]:
    if format == "ancora" or ancora.fits(root):
        return ancora.Tree(root, sentence.tokens).chunks()
    rule = penn.chunks if penn.fits(sentence.tokens) else general.chunks
    return rule(root, sentence.tokens)


def _from_dependencies(sentences: Iterable[Sentence], skip_bad: bool) -> Iterator[Sentence]:
    skipped = []
    for sentence in sentences:
        try:
            tree = _dependency_tree(sentence)
        except ValueError as error:
            if not skip_bad:
                remedy = "Mend its HEAD column, or leave such sentences out with --skip-bad."
                cause = f"the sentence is no tree: {error}"
                raise InputError(sentence.file, sentence.line, cause, remedy) from None
            skipped.append(f"{sentence.file}:{sentence.line}")
            continue
        spans = tree.chunks()
        yield replace(sentence, spans=spans, root=tree.root(spans))
    if skipped:
        message = (
            f"sentences left out for having no tree: {len(skipped)}, the first at {skipped[0]}"
        )
        warnings.warn(message, SuppWarning, stacklevel=2)


def _dependency_tree(sentence: Sentence) -> dependencies.Tree:
    rows = word_rows(sentence)
    positions = {"0": -1} | {row[ID]: position for position, row in enumerate(rows)}
    if lost := next((row for row in rows if row[HEAD] not in positions), None):
        raise ValueError(f"the head of word {lost[ID]} is '{lost[HEAD]}'")
    heads = [positions[row[HEAD]] for row in rows]
    return dependencies.Tree(sentence.tokens, heads, [row[DEPREL] for row in rows])


def _has_dependencies(source: Source) -> bool:
    """Whether it has a root by UD's name. Other schemes name it otherwise, as they do the rest."""
    rows = (line.split("\t") if "\t" in line else line.split() for line in source.first_lines())
    return any(len(row) == COLUMNS and (row[HEAD], row[DEPREL]) == ("0", "root") for row in rows)


def _has_chunks(source: Source, format: str) -> bool:
    mark = _MARKS_OF_CHUNKS.get(format)
    return mark is not None and any(mark in line for line in source.first_lines())


def _not_annotated(file: str) -> InputError:
    remedy = "Give a treebank, UD trees, an IOB file, or JSON Lines or CoNLL-U with chunks."
    return InputError(file, None, "the file has neither chunks nor trees", remedy)
