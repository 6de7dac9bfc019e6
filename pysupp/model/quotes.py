"""The quotations of a resolved text, each with its speaker and its addressee."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from msgspec import Struct

from pysupp.core.parsed import ParsedSentence, as_written, spaced
from pysupp.core.people import NARRATOR, Party, QuotedWords
from pysupp.core.records import Link
from pysupp.model.facts.records import DOUBTFUL, Range
from pysupp.model.facts.referents import Referents, indexed


class Interlocutor(Struct, frozen=True, gc=False):
    """The speaker or the addressee of a quotation.

    Attributes:
        text: A full noun phrase for this person, or ``narrator`` for one who has no name.
        head: The characters of its head word in the document, if the input has offsets.
        entity: The person's discourse marker.
        confidence: The chance that this is the right person.
    """

    text: str
    head: Range | None
    entity: str | None
    confidence: float

    def __str__(self) -> str:
        return f"{self.text}?" if self.confidence < DOUBTFUL else self.text


class Quote(Struct, frozen=True, gc=False, kw_only=True):
    """A quotation or a turn of a dialogue. ``str(quote)`` reads like a line of a play.

    Attributes:
        document: The name of its document.
        sentence: The number of its first sentence there, from 0.
        text: The words that are said, without any tag that breaks them.
        span: Its characters in the document from first to last, if the input has offsets.
        speaker: Who says it, with a ``text``, a ``head`` and a ``confidence``, or None.
        addressee: To whom, likewise.
        verb: The lemma of the verb that gives it to its speaker, or None if it has no tag.
        file: The file that it was read from.
        line: The line of that file at which its first sentence begins.
    """

    document: str
    sentence: int
    text: str
    span: Range | None
    speaker: Interlocutor | None
    addressee: Interlocutor | None
    verb: str | None
    file: str
    line: int

    def __str__(self) -> str:
        to = f" → {self.addressee}" if self.addressee else ""
        return f"{self.speaker or '?'}{to}: {self.text}"

    def __repr__(self) -> str:
        return f"<Quote {self}>"


def quotes_of(sentences: Iterable[ParsedSentence]) -> Iterator[Quote]:
    """The quotations of a stream of resolved sentences, in the order of the text."""
    runs = (
        (referents, quoted, here.sentence)
        for here, referents in indexed(sentences)
        for quoted in here.sentence.quotes
    )
    for (referents, _), own in groupby(runs, lambda run: (run[0], run[1].quotation)):
        yield _joined([(quoted, sentence) for _, quoted, sentence in own], referents)


def _joined(runs: list[tuple[QuotedWords, ParsedSentence]], referents: Referents) -> Quote:
    (first, opening), (last, closing) = runs[0], runs[-1]
    has_offsets = opening.offsets and closing.offsets
    return Quote(
        document=opening.document,
        sentence=opening.number,
        text=_text(runs),
        span=(opening.offsets[first.start][0], closing.offsets[last.end - 1][1])
        if has_offsets
        else None,
        speaker=_interlocutor(last.speaker, referents),
        addressee=_interlocutor(last.addressee, referents),
        verb=last.verb,
        file=opening.file,
        line=opening.line,
    )


def _text(runs: list[tuple[QuotedWords, ParsedSentence]]) -> str:
    """The words that are said. The full stop that ends a tag ends the speech before it too."""
    text, last = "", runs[0][1]
    for quoted, sentence in runs:
        if sentence is not last and text[-1].isalnum() and last.tokens[-1].form == ".":
            text += "."
        words, last = as_written(sentence, quoted.start, quoted.end), sentence
        text += words if not text or words[0] in ",;:" else f" {words}"
    return text


def _interlocutor(party: Party | None, referents: Referents) -> Interlocutor | None:
    if party is None:
        return None
    meant = referents.meant_by(Link("speaker", 0, party.antecedent, text=party.text))
    head = meant[0].referent.head if meant else None
    return Interlocutor(spaced(party.text or NARRATOR), head, party.marker, party.confidence)
