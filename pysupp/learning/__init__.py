"""Chunkers learned from a treebank.

``pruning``, ``trees`` and ``memory`` each hold one learner. What they learn is a `Chunker`, and
`load` opens it whichever of them wrote it.
"""

import re
from importlib import import_module
from pathlib import Path

from pysupp.core.errors import InputError
from pysupp.model.stages import Chunker
from pysupp.storage.files import StrPath

__all__ = ["Chunker", "load"]

_SIGNATURES = {
    "trees": r"^[ \t]*(format[ \t]+tree-rules|section (chunks|trees)$)",
    "pruning": r"\+\+>|^:-",
}
_REMEDY = "Name a model that `supp train rules`, `trees` or `memory` wrote."


def load(path: StrPath) -> Chunker:
    """Open a learned model of any kind. Its content, not its name, tells which kind it is.

    Args:
        path: A file that ``supp train rules``, ``trees`` or ``memory`` wrote.

    Returns:
        A chunker, which ``pysupp.load(chunker=...)`` also accepts.

    Example:
        >>> from pysupp.formats import read_string
        >>> _ = Path("my.rules").write_text("format tree-rules 1\\n| DT NN | -> (NP 1 2)")
        >>> [sentence] = load("my.rules").chunk(read_string("The/DT owl/NN slept/VBD"))
        >>> [chunk.text for chunk in sentence.chunks]
        ['The owl']
    """
    chunker: Chunker = import_module(f"{__name__}.{_learner_of(path)}").load(path)
    return chunker


def _learner_of(path: StrPath) -> str:
    from pysupp.storage.model_files import kind_of
    from pysupp.storage.resources import read_text

    if (kind := kind_of(path)) == "memory":
        return "memory"
    if kind is not None:
        raise InputError(str(path), None, f"this is a {kind} model, not a chunker", _REMEDY)
    try:
        text = read_text(Path(path))
    except InputError as error:
        raise InputError(error.file, None, error.cause, _REMEDY) from None
    for learner, signature in _SIGNATURES.items():
        if re.search(signature, text, re.MULTILINE):
            return learner
    raise InputError(str(path), None, "this is not a chunker", _REMEDY)
