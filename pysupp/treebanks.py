"""Gold chunks from annotated corpora."""

import warnings
from collections.abc import Iterable, Iterator

from msgspec.structs import replace

from pysupp.annotation import ancora, dependencies, general, penn
from pysupp.core.errors import InputError, SuppWarning
from pysupp.core.records import Span
from pysupp.formats import Reader
from pysupp.formats.common.conllu import CHUNK, COLUMNS, DEPREL, HEAD, ID, word_rows
from pysupp.formats.detection import detect
from pysupp.formats.reading.common.source import OR_SKIP, Source, open_all
from pysupp.model.document import Sentence
from pysupp.storage.inputs import Paths

__all__ = ["read_annotated"]

_TREES = ("treebank", "ancora")
_MARKS_OF_CHUNKS = {"iob": "", "jsonl": '"chunks"', "conllu": CHUNK}
"""For each format that can hold chunks, text that shows that a file does. IOB always does."""


def read_annotated(paths: Paths, *, skip_bad: bool = False) -> Iterator[Sentence]:
    """Stream sentences with their gold chunks, as a file marks them or as its trees imply them.

    A file with neither chunks nor trees is an error, but in a folder it is passed over with a
    warning.

    Args:
        paths: Files or folders of treebanks, UD trees, IOB, or JSON Lines or CoNLL-U with chunks.
        skip_bad: Whether to leave out faulty sentences, and count them in a warning.

    Yields:
        Each sentence, with the gold chunks as its ``spans``.

    Example:
        >>> from pathlib import Path
        >>> _ = Path("gold.mrg").write_text("(S (NP (DT The) (NN tide)) (VP (VBZ turns)))")
        >>> (sentence,) = read_annotated("gold.mrg")
        >>> [(chunk.label, chunk.text) for chunk in sentence.chunks]
        [('NP', 'The tide'), ('VP', 'turns')]
    """
    passed_over, used = [], False
    for source in open_all(paths):
        if (sentences := _gold_sentences(source, skip_bad)) is not None:
            yield from sentences
            used = True
        elif source.in_folder:
            passed_over.append(source.name)
        else:
            raise _not_annotated(source.name)
    if passed_over and not used:
        raise _not_annotated(passed_over[0])
    if passed_over:
        others = f" and {len(passed_over) - 1} more" if len(passed_over) > 1 else ""
        message = f"passed over {passed_over[0]}{others}, for lack of chunks and trees"
        warnings.warn(message, SuppWarning, stacklevel=2)


def _gold_sentences(source: Source, skip_bad: bool) -> Iterable[Sentence] | None:
    """A source's sentences with their chunks, or None if it has text but no annotation."""
    format = detect(source)
    sentences = Reader([source], format, skip_bad, language=None)
    if format in _TREES:
        return (replace(s, spans=_chunks_of_tree(s, format)) for s in sentences)
    if _has_chunks(source, format):
        return sentences
    if format == "conllu" and _has_dependencies(source):
        return _from_dependencies(sentences, skip_bad)
    return None if any(source.sample()) else ()


def _chunks_of_tree(sentence: Sentence, format: str) -> tuple[Span, ...]:
    root = sentence.root
    assert root is not None
    if format == "ancora" or ancora.is_ancora_tree(root):
        return ancora.Tree(root, sentence.tokens).chunks()
    rule = penn.chunks if penn.has_penn_tags(sentence.tokens) else general.chunks
    return rule(root, sentence.tokens)


def _from_dependencies(sentences: Iterable[Sentence], skip_bad: bool) -> Iterator[Sentence]:
    skipped = []
    for sentence in sentences:
        try:
            tree = checked_tree(sentence, f"Mend its HEAD column, {OR_SKIP}")
        except InputError:
            if not skip_bad:
                raise
            skipped.append(f"{sentence.file}:{sentence.line}")
            continue
        spans = tree.chunks()
        yield replace(sentence, spans=spans, root=tree.root(spans))
    if skipped:
        message = (
            f"sentences left out for having no tree: {len(skipped)}, the first at {skipped[0]}"
        )
        warnings.warn(message, SuppWarning, stacklevel=2)


def checked_tree(sentence: Sentence, remedy: str = "Mend its HEAD column.") -> dependencies.Tree:
    """The tree of a sentence that was read from CoNLL-U."""
    try:
        return _dependency_tree(sentence)
    except ValueError as error:
        cause = f"the sentence is no tree: {error}"
        raise InputError(sentence.file, sentence.line, cause, remedy) from None


def _dependency_tree(sentence: Sentence) -> dependencies.Tree:
    rows = word_rows(sentence)
    positions = {"0": -1} | {row[ID]: position for position, row in enumerate(rows)}
    if lost := next((row for row in rows if row[HEAD] not in positions), None):
        raise ValueError(f"the head of word {lost[ID]} is '{lost[HEAD]}'")
    heads = [positions[row[HEAD]] for row in rows]
    return dependencies.Tree(sentence.tokens, heads, [row[DEPREL] for row in rows])


def _has_dependencies(source: Source) -> bool:
    """Whether a CoNLL-U file has UD's trees. Other schemes do not call their root ``root``."""
    rows = (line.split("\t") if "\t" in line else line.split() for line in source.first_lines())
    return any(len(row) == COLUMNS and (row[HEAD], row[DEPREL]) == ("0", "root") for row in rows)


def _has_chunks(source: Source, format: str) -> bool:
    mark = _MARKS_OF_CHUNKS.get(format)
    return mark is not None and any(mark in line for line in source.first_lines())


def _not_annotated(file: str) -> InputError:
    remedy = "Give a treebank, UD trees, an IOB file, or JSON Lines or CoNLL-U with chunks."
    return InputError(file, None, "the file has neither chunks nor trees", remedy)
