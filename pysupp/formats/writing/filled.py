"""One sentence a line, with what its pronouns and gaps stand for in square brackets.

A ``?`` marks a link that is in doubt.
"""

from collections import defaultdict
from collections.abc import Collection

from pysupp import language
from pysupp.core.errors import visible
from pysupp.core.parsed import CLOSING_MARKS, OPENING_MARKS, root_of, spaced, written_words
from pysupp.core.people import ADDRESSEE, SPEAKER
from pysupp.core.records import Link
from pysupp.model.document import Sentence
from pysupp.model.facts.records import DOUBTFUL


def write(sentence: Sentence, unshown: Collection[str] = ("reflexive", "relative")) -> bytes:
    """``unshown`` are the kinds of link that would only repeat the words beside them."""
    before, after = _fillers(sentence, unshown)
    parts: list[str] = []
    is_glued, is_quoting = True, False
    for at, form in enumerate(map(str.lstrip, written_words(sentence, 0, len(sentence.tokens)))):
        if form == '"':
            is_quoting = not is_quoting
            opens, closes = is_quoting, not is_quoting
        else:
            opens, closes = form in OPENING_MARKS, form in CLOSING_MARKS
        fillers, words = before.pop(at, []), [*filter(None, [form]), *after.get(at, ())]
        if not (fillers or words):
            continue
        if closes:  # The mark clings to the last filler, as it would to a word.
            parts += (f" {filler}" for filler in fillers)
        else:
            words = fillers + words
        space = "" if is_glued or (closes and len(words) == 1) else " "
        parts.append(space + " ".join(words))
        is_glued = opens
    parts += (f" {filler}" for fillers in before.values() for filler in fillers)
    return visible(f"{''.join(parts)}\n").encode()


def _fillers(
    sentence: Sentence, unshown: Collection[str]
) -> tuple[dict[int, list[str]], dict[int, list[str]]]:
    """The bracketed texts that go before each position (for gaps), and after it (for pronouns)."""
    before: defaultdict[int, list[str]] = defaultdict(list)
    after: defaultdict[int, list[str]] = defaultdict(list)
    for link in sentence.links:
        if link.text and link.kind not in unshown:
            if link.gap is None:
                after[link.token].append(_filler(link, sentence))
            else:
                before[link.gap].append(_filler(link, sentence))
    return before, after


def _filler(link: Link, sentence: Sentence) -> str:
    text = " ".join(map(spaced, (link.text or "").split()))
    if link.kind == "possessive" or (link.kind in (SPEAKER, ADDRESSEE) and _owns(link, sentence)):
        text = as_owner(text, sentence)
    return (
        f"[{text}?]" if link.confidence is not None and link.confidence < DOUBTFUL else f"[{text}]"
    )


def _owns(link: Link, sentence: Sentence) -> bool:
    words = (
        x for x in root_of(sentence).walk() if (x.start, x.end) == (link.token, link.token + 1)
    )
    return link.gap is None and any(word.features.get("type") == "possessive" for word in words)


def as_owner(text: str, sentence: Sentence) -> str:
    """A noun phrase with what makes it an owner: *del vecino*, *the neighbour's*."""
    usage = language.named(sentence.language or language.DEFAULT).usage
    owner = usage.prepositions.owner
    opening = max(filter(text.startswith, owner), key=len, default="")
    return owner.get(opening, "") + text.removeprefix(opening) + usage.genitive_mark
