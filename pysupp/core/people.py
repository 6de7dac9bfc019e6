"""The plain records of who speaks and who is mentioned, as a resolved sentence holds them.

Their fields are also fields of the JSON Lines format, so a name here is a promise.
"""

from msgspec import Struct

from pysupp.core.records import Antecedent

SPEAKER, ADDRESSEE = "speaker", "addressee"
"""The kinds of link from a word of the first and of the second person."""
NARRATOR = "narrator"
"""The discourse marker of whoever says *yo* outside any quotation."""


class Party(Struct, frozen=True, gc=False):
    """The speaker or the addressee of a quotation."""

    marker: str | None
    text: str | None
    antecedent: Antecedent | None
    """A full mention. A narrator may have none, and then no ``text`` either."""
    confidence: float


class QuotedWords(Struct, frozen=True, gc=False, omit_defaults=True):
    """A run of tokens that someone says."""

    quotation: int
    """Its number in the document, which all the runs of one quotation share."""
    start: int
    end: int
    speaker: Party | None = None
    addressee: Party | None = None
    verb: str | None = None
    """The lemma of the verb with which the text gives it to its speaker."""


class EntityNote(Struct, frozen=True, gc=False, omit_defaults=True):
    """What is known so far of a person, or of anything else that has a name."""

    marker: str
    kind: str
    gender: str | None = None
    name: str | None = None
    """Its name in the user's cast, if it is listed."""
