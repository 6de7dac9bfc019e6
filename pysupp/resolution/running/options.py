"""What a user may set of the resolvers."""

import os
from typing import NamedTuple

from pysupp.core.errors import SuppError
from pysupp.resolution.anaphora.cast import NO_CAST, Cast, read_cast
from pysupp.resolution.encoder import DEFAULT
from pysupp.storage.files import StrPath

CONFIDENCE = 0.35
"""By default, a link that is less sure than this gets no antecedent."""


class Options(NamedTuple):
    sandbox: bool = True
    confidence: float = CONFIDENCE
    encoder: str = ""
    """The name or the folder of the encoder, if one is used."""
    cast: Cast = NO_CAST

    @classmethod
    def of(
        cls,
        sandbox: bool,
        confidence: float | None,
        encoder: bool | StrPath,
        cast: StrPath | None = None,
    ) -> "Options":
        if confidence is not None and not 0 <= confidence <= 1:
            raise SuppError(f"the confidence is {confidence}\n  Give a number from 0 to 1.")
        source = DEFAULT if encoder is True else os.fspath(encoder or "")
        threshold = CONFIDENCE if confidence is None else confidence
        return cls(sandbox, threshold, source, NO_CAST if cast is None else read_cast(cast))
