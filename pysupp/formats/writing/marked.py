"""Running text with our links as marks, for a person to correct: ``Ana{1} entró. Sonrió[1].``

Only an entity that something points to gets a number, so a document is held until it ends.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import groupby

from msgspec import Struct, json

from pysupp.annotation.marked import escaped
from pysupp.core.parsed import written_words
from pysupp.core.people import ADDRESSEE, SPEAKER
from pysupp.model.chains import mentions
from pysupp.model.document import Sentence

HEADER = b"""\
% word{1} is the head of a mention of entity 1, or a pronoun or possessive for it, and verb[1] has
% it as its omitted subject. verb[0] has one that nothing names. A blank line ends a text.
"""


class _Word(Struct, array_like=True):
    text: str
    """With the space before it, if it has one."""
    subject: str | None
    """The marker of its omitted subject, which is empty if that has no referent."""
    markers: list[str]


class _Part(Struct, array_like=True):
    number: int
    line: int
    words: list[_Word]


def write(sentence: Sentence) -> bytes:
    words = [_Word(text, None, []) for text in written_words(sentence, 0, len(sentence.tokens))]
    unmarked = {
        x.token for x in sentence.links if x.kind in ("relative", "reflexive") and not x.clitic
    }
    for link in sentence.links:
        word = words[link.token]
        is_person = link.kind in (SPEAKER, ADDRESSEE) and not link.clitic
        is_verb = any(x.label == "VP" and x.start <= link.token < x.end for x in sentence.spans)
        if link.kind == "zero" or (is_person and is_verb):
            word.subject = link.marker or word.subject or ""
    for marker, mention in mentions(sentence):
        word = words[mention.head]
        if mention.start < mention.end and mention.head not in unmarked and marker != word.subject:
            word.markers.append(marker)
    return json.encode(_Part(sentence.number, sentence.line, words)) + b"\n"


def gather(parts: Iterable[bytes]) -> Iterator[bytes]:
    decode, document = json.Decoder(_Part).decode_lines, list[_Part]()
    for sentence in (found for part in parts for found in decode(part)):
        if sentence.number == 0 and document:
            yield _text(document)
            document = []
        document.append(sentence)
    if document:
        yield _text(document)


def _text(document: list[_Part]) -> bytes:
    """The sentences that began on one line stay on one, as a line is a paragraph."""
    words = [word for sentence in document for word in sentence.words]
    markers = [x for word in words for x in (*word.markers, word.subject) if x]
    counts = Counter(part for marker in markers for part in marker.split("+"))
    repeated = (marker for marker, count in counts.items() if count > 1)
    numbers = {marker: str(number) for number, marker in enumerate(repeated, 1)}
    lines = (
        " ".join("".join(_marked(word, numbers) for word in x.words) for x in sentences)
        for _, sentences in groupby(document, lambda sentence: sentence.line)
    )
    return "".join(["\n", *(f"{line}\n" for line in lines)]).encode()


def _marked(word: _Word, numbers: dict[str, str]) -> str:
    def numbered(marker: str) -> str:
        return "+".join(sorted(numbers[part] for part in marker.split("+") if part in numbers))

    subject = "" if word.subject is None else f"[{numbered(word.subject) or 0}]"
    own = ",".join(dict.fromkeys(filter(None, map(numbered, word.markers))))
    return escaped(word.text) + subject + (f"{{{own}}}" if own else "")
