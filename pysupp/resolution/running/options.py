"""What a user may set of the resolvers."""

import os
from typing import NamedTuple

from pysupp.core.errors import SuppError
from pysupp.resolution.encoder import DEFAULT
from pysupp.storage.files import StrPath

CONFIDENCE = 0.2
"""By default, a link that is less sure than this gets no antecedent."""


class Options(NamedTuple):
    sandbox: bool = True
    confidence: float = CONFIDENCE
    encoder: str = ""
    """The name or the folder of the encoder, if one is used."""

    @classmethod
    def of(cls, sandbox: bool, confidence: float | None, encoder: bool | StrPath) -> "Options":
        if confidence is not None and not 0 <= confidence <= 1:
            raise SuppError(f"the confidence is {confidence}\n  Give a number from 0 to 1.")
        source = DEFAULT if encoder is True else os.fspath(encoder or "")
        return cls(sandbox, CONFIDENCE if confidence is None else confidence, source)
