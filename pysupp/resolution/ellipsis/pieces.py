"""A sentence as a flat row of phrases and joints, to show parallels that attachment may hide."""

from typing import NamedTuple

from pysupp.resolution.analysis.draft import Draft

NOUN, ADJECTIVE, ADVERB, VERB, NONFINITE = "noun", "adjective", "adverb", "verb", "nonfinite"
POLARITY, QUESTION, CLITIC = "polarity", "question", "clitic"
COMMA, JOINT, SUBORDINATOR, STOP, MARK = "comma", "joint", "subordinator", "stop", "mark"
PHRASES = (NOUN, ADJECTIVE, ADVERB, NONFINITE)

_STOPS = frozenset([".", "?", "!", ";", ":", "...", "…", "-", "—", "–", "¿", "¡"])
_QUOTES = frozenset('"«»“”')
_DEFINITE = ("article", "possessive", "demonstrative")


class Piece(NamedTuple):
    kind: str
    start: int
    end: int
    head: int
    preposition: str = ""
    sort: str = ""
    """For a noun: ``name``, ``pronoun``, ``definite``, ``indefinite``, ``number`` or ``bare``."""
    noun_class: str = ""


def pieces(draft: Draft) -> list[Piece]:
    """Each phrase has its preposition, and the adjectives and genitives that follow its noun."""
    classes = {mention.position: mention.noun_class for mention in draft.mentions}
    found: list[Piece] = []
    waiting: Piece | None = None  # A preposition or a determiner.
    for piece in _simple_pieces(draft, classes):
        if draft.form(piece.start) in _QUOTES:
            continue
        if waiting and piece.kind in (*PHRASES, QUESTION, "preposition", "determiner"):
            is_headless = waiting.kind == "determiner" and piece.kind != QUESTION
            kind = NOUN if is_headless and piece.kind in PHRASES else piece.kind
            piece = piece._replace(
                kind=kind,
                start=waiting.start,
                preposition=waiting.preposition or ("" if is_headless else piece.preposition),
            )
        elif waiting:
            found.append(waiting._replace(kind=NOUN if waiting.kind == "determiner" else MARK))
        waiting = piece if piece.kind in ("preposition", "determiner") else None
        if waiting:
            continue
        is_genitive = piece.preposition == draft.usage.prepositions.genitive and piece.kind == NOUN
        if found and found[-1].kind in (NOUN, ADJECTIVE) and is_genitive:
            found[-1] = found[-1]._replace(end=piece.end)
        elif (
            found
            and found[-1].kind == ADVERB
            and piece.kind in (ADJECTIVE, ADVERB)
            and not piece.preposition
        ):
            found[-1] = piece._replace(start=found[-1].start, preposition=found[-1].preposition)
        else:
            found.append(piece)
    return found


def _simple_pieces(draft: Draft, classes: dict[int, str]) -> list[Piece]:
    found, stack = [], [*reversed(draft.root.children)]
    while stack:
        node = stack.pop()
        start, end, head = node.start, node.end, node.head_position
        if start == end:
            continue
        if node.category == "verbGroup":
            is_finite = node.features.get("mood") not in ("infinitive", "gerund", "participle")
            found.append(Piece(VERB if is_finite else NONFINITE, start, end, head))
        elif node.category == "simpleNP" and draft.form(start) not in draft.usage.interrogatives:
            found += _of_noun_phrase(
                draft, Piece(NOUN, start, end, head, "", "", classes.get(head, ""))
            )
        elif node.category == "simpleNP":
            found.append(Piece(QUESTION, start, end, start))
        elif node.children:
            stack += reversed(node.children)
        else:
            found.append(_of_word(draft, start))
    return found


def _of_noun_phrase(draft: Draft, piece: Piece) -> list[Piece]:
    if piece.end - piece.start == 1 and draft.form(piece.head) in draft.usage.clitics:
        return [piece._replace(kind=CLITIC)]
    if preposition := draft.usage.ellipsis.fused.get(draft.form(piece.head)):
        return [piece._replace(preposition=preposition, sort="pronoun")]
    head, first = (draft.word(at).features.get("type") for at in (piece.head, piece.start))
    if head in ("proper", "personal"):
        named = piece._replace(sort="name" if head == "proper" else "pronoun", end=piece.head + 1)
        if named.end == piece.end:
            return [named]
        # In "y María química" a tagger finds an adjective, but a name seldom has one.
        return [named, Piece(ADJECTIVE, named.end, piece.end, piece.end - 1)]
    categories = (draft.word(at).category for at in (piece.head, piece.start))
    if "numeral" in (head, first, *categories):
        return [piece._replace(sort="number")]
    if first in _DEFINITE:
        return [piece._replace(sort="definite")]
    return [piece._replace(sort="indefinite" if first == "indefinite" else "bare")]


def _of_word(draft: Draft, at: int) -> Piece:
    word, form, usage = draft.word(at), draft.form(at), draft.usage
    type = word.features.get("type")
    if word.category == "preposition":
        return Piece("preposition", at, at + 1, at, usage.spellings.get(form, form))
    if form in usage.interrogatives:
        kind = QUESTION
    elif form in usage.ellipsis.polarity:
        kind = POLARITY
    elif form in usage.clitics and type != "article":
        kind = CLITIC
    elif form == ",":
        kind = COMMA
    elif form in usage.gapping_joints or type == "coordinating":
        kind = STOP if form in _STOPS else JOINT
    elif not form[0].isalnum():
        kind = STOP if form in _STOPS else MARK
    elif type in ("subordinating", "relative"):
        kind = SUBORDINATOR
    elif word.category == "determiner" or type in _DEFINITE:
        kind = "determiner"
    else:
        kind = ADJECTIVE if "number" in word.features else ADVERB
    return Piece(kind, at, at + 1, at)
