"""One sentence a line, with what its pronouns and gaps stand for in square brackets."""

from collections import defaultdict

from pysupp import language
from pysupp.core.errors import visible
from pysupp.core.parsed import CLOSING_MARKS, OPENING_MARKS, spaced
from pysupp.core.records import Link
from pysupp.model.document import Sentence

_UNSHOWN = ("reflexive",)  # It would only repeat the subject.


def write(sentence: Sentence) -> bytes:
    before, after = _fillers(sentence)
    parts: list[str] = []
    is_glued, is_quoting = True, False
    for at, token in enumerate(sentence.tokens):
        form = token.form
        if form == '"':
            is_quoting = not is_quoting
            opens, closes = is_quoting, not is_quoting
        else:
            opens, closes = form in OPENING_MARKS, form in CLOSING_MARKS
        fillers, words = before.pop(at, []), [spaced(form), *after.get(at, ())]
        if closes:  # The mark clings to the last filler, as it would to a word.
            parts += (f" {filler}" for filler in fillers)
        else:
            words = fillers + words
        space = "" if is_glued or (closes and len(words) == 1) else " "
        parts.append(space + " ".join(words))
        is_glued = opens
    parts += (f" {filler}" for fillers in before.values() for filler in fillers)
    return visible(f"{''.join(parts)}\n").encode()


def _fillers(sentence: Sentence) -> tuple[dict[int, list[str]], dict[int, list[str]]]:
    """The bracketed texts that go before each position (for gaps), and after it (for pronouns)."""
    before: defaultdict[int, list[str]] = defaultdict(list)
    after: defaultdict[int, list[str]] = defaultdict(list)
    for link in sentence.links:
        if link.text and link.kind not in _UNSHOWN:
            if link.gap is None:
                after[link.token].append(_filler(link, sentence))
            else:
                before[link.gap].append(_filler(link, sentence))
    return before, after


def _filler(link: Link, sentence: Sentence) -> str:
    text = " ".join(map(spaced, (link.text or "").split()))
    if link.kind == "possessive":
        owner = language.named(sentence.language or language.DEFAULT).usage.prepositions.owner
        opening = max(filter(text.startswith, owner), key=len, default="")
        text = owner.get(opening, "") + text.removeprefix(opening)
    return f"[{text}]"
