"""One sentence a line, with what its pronouns and gaps stand for in square brackets.

A ``?`` marks a link that is in doubt.
"""

import re
from collections import defaultdict
from collections.abc import Collection

from pysupp import language
from pysupp.core.errors import visible
from pysupp.core.parsed import root_of, spaced, written_words
from pysupp.core.people import ADDRESSEE, SPEAKER
from pysupp.core.records import Link
from pysupp.model.document import Sentence
from pysupp.model.facts.records import DOUBTFUL

_WITHIN_WORD = re.compile(r"['’]?\w")
"""How a token begins that goes on with a written word, as in *I'm*."""


def write(sentence: Sentence, unshown: Collection[str] = ("reflexive", "relative")) -> bytes:
    """``unshown`` are the kinds of link that would only repeat the words beside them."""
    before, after = _fillers(sentence, unshown)
    parts: list[str] = []
    waiting: list[str] = []
    for at, word in enumerate(_spaced_words(sentence)):
        if word and not _WITHIN_WORD.match(word):
            parts += waiting
            waiting = []
        fillers = "".join(f" {filler}" for filler in before.pop(at, ()))
        if fillers and word[:1].isalnum():  # It opens the sentence, or follows an opening mark.
            fillers = f"{fillers.lstrip()} "
        parts.append(fillers + word)
        waiting += (f" {filler}" for filler in after.get(at, ()))
    parts += [*waiting, *(f" {filler}" for fillers in before.values() for filler in fillers)]
    return visible(f"{''.join(parts).lstrip()}\n").encode()


def _spaced_words(sentence: Sentence) -> list[str]:
    """Each token after its space, if any. Without offsets, straight quotation marks alternate."""
    words = written_words(sentence, 0, len(sentence.tokens))
    quotes = [at for at, token in enumerate(sentence.tokens) if token.form == '"']
    for at in [*(at + 1 for at in quotes[::2]), *quotes[1::2]] if not sentence.offsets else ():
        words[at : at + 1] = map(str.lstrip, words[at : at + 1])
    return words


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
    usage = language.of_text(sentence.language).usage
    owner = usage.prepositions.owner
    opening = max(filter(text.startswith, owner), key=len, default="")
    return owner.get(opening, "") + text.removeprefix(opening) + usage.genitive_mark
