"""Structural ambiguity: where each phrase hangs, and where a clause ends."""

from pysupp.resolution.attachment.auxiliaries import join_auxiliaries
from pysupp.resolution.attachment.series import join_series
from pysupp.resolution.attachment.strays import adopt_strays, return_stranded_prepositions
from pysupp.resolution.record.record import Record


def mend(record: Record) -> None:
    """Apply the rules that follow any model's arcs."""
    join_auxiliaries(record)
    join_series(record)
    return_stranded_prepositions(record)
    adopt_strays(record)
