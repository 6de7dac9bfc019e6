"""Finding the words that are quoted, also where a quotation runs over several sentences."""

from itertools import takewhile

from pysupp.model.document import Sentence
from pysupp.resolution.record.record import Quoted, Record
from pysupp.resolution.record.units import VERB

DASHES = frozenset("—–―-‒─−⎯﹘－") | {"--", "---"}
_CLOSING = {"«": "»", "“": "”", '"': '"', "„": "“", "``": "''", "‘": "’", "'": "'"}
_MISMATCHED = {("“", '"'), ('"', "”")}
_APOSTROPHES = frozenset("‘’'")
_BEFORE_TURN = frozenset(["", ",", ":", ".", "!", "?", *DASHES])
_GOING_ON = "»"  # It opens each further paragraph of a long quotation.
_LONGEST = 8  # Where paragraphs are not known, a quotation is taken to end after so many sentences.
PAST_TENSES = ("past", "imperfect")


class Quotations:
    """Follows the marks of one document. A new paragraph ends a quotation, as a rule."""

    def __init__(self) -> None:
        self._previous: Record | None = None
        self._is_wrapped = False
        self._paragraph = self._number = self._opened_in = -1
        self._in_turn = False
        """Whether the paragraph is a turn of a dialogue: a dash or a quotation mark opened it."""
        self._is_speaking = False
        """Whether the last dash opened speech, and not what the narrator says of it."""
        self._has_dashes = self._opener_is_glued = self._has_narrator = False
        self._closing = ""
        """The mark that will close the open quotation."""

    def mark(self, record: Record, is_list_item: bool = False) -> None:
        """Give the next record its paragraph and its quoted words. A list's dash opens no turn."""
        forms, start = [token.form for token in record.tokens], 0
        is_first = self._begin(record)
        record.paragraph = self._paragraph
        for at, form in enumerate(forms):
            if at == 0 and is_first and form == _GOING_ON:
                start = 1
            if form[0].isalnum() or at < start:
                continue
            before = self._open_quotation()
            if form not in DASHES or record.usage.dialogue != "dashes":
                self._take_mark(record, at, opens_paragraph=is_first and at == 0)
            elif not (is_list_item or self._closing or _is_doubled(record, at)):
                self._take_dash(record, at)
            if self._open_quotation() != before:
                _add(record, before, start, at)
                start = at + 1
        _add(record, self._open_quotation(), start, len(forms))

    def _begin(self, record: Record) -> bool:
        """Close what a new paragraph closes, and say whether this sentence opens one."""
        sentence = record.sentence
        is_first = self._opens_paragraph(sentence) and not self._goes_on(record)
        self._has_narrator = self._previous is not None and self._previous.has_narrator
        self._previous = record
        if is_first:
            self._paragraph += 1
            is_overdue = sentence.number - self._opened_in >= _LONGEST
            if record.form(0) == _GOING_ON:
                self._closing, self._opened_in = _GOING_ON, sentence.number
            elif sentence.offsets or is_overdue or not self._closing:
                self._closing, self._in_turn = "", False
            self._is_speaking = self._has_dashes = False
        return is_first

    def _goes_on(self, record: Record) -> bool:
        """Whether a turn that no dash has closed runs on past the end of its paragraph.

        It does if the words can only be speech, or if they begin with the dash that closes it.
        """
        if not (self._is_speaking and self._previous and record.sentence.offsets):
            return False
        if record.form(0) in DASHES:
            return (
                self._opener_is_glued
                and not _is_glued(record, 0)
                and _tells(record, self._has_narrator)
            )
        persons = _persons(record, 0)
        return "2" in persons or ("1" in persons and not self._previous.has_narrator)

    def _open_quotation(self) -> tuple[int, bool] | None:
        """The number of the quotation that is open, if any, and whether it is a turn."""
        return (self._number, self._in_turn) if self._is_speaking or self._closing else None

    def _take_dash(self, record: Record, at: int) -> None:
        """A dash opens a turn, and within one it parts the speech from what the narrator says."""
        opens_sentence = at == 0 or record.form(at - 1) == ":" or record.form(at - 1) in DASHES
        is_exclaimed = record.form(at + 1) in ("¿", "¡") and self._opener_is_glued
        opens_sentence = opens_sentence or (is_exclaimed and not self._has_dashes)
        if self._has_dashes and not (opens_sentence and self._is_speaking):
            self._is_speaking = not self._is_speaking and not (at == 0 and _is_tag(record))
            if at and record.form(at - 1) in DASHES:  # One closes a turn, and one opens the next.
                self._number += 1
        elif at == 0 and self._is_narration(record):
            self._is_speaking, self._has_dashes = False, True
        elif opens_sentence:
            self._number += 1
            self._in_turn = self._is_speaking = self._has_dashes = True
            self._opener_is_glued = _is_glued(record, at)

    def _is_narration(self, record: Record) -> bool:
        """Whether the dash that opens a sentence leads out of a turn, and not into one."""
        return _is_tag(record) or (self._is_speaking and _tells(record, self._has_narrator))

    def _take_mark(self, record: Record, at: int, opens_paragraph: bool) -> None:
        form, has_marked_turns = record.tokens[at].form, record.usage.dialogue != "dashes"
        if form in _APOSTROPHES and not (has_marked_turns and _is_quotation_mark(record, at)):
            return
        if form == self._closing or (self._closing, form) in _MISMATCHED:
            self._closing = ""
        elif form in _CLOSING and not (self._closing or self._is_speaking):
            goes_on = self._in_turn or bool(record.quoted)  # As in «Ven», dijo, «y calla».
            if self._has_dashes or not goes_on:
                self._number += 1
                opens_turn = opens_paragraph and bool(record.sentence.offsets)
                is_set_off = record.form(at - 1) in _BEFORE_TURN
                self._in_turn = is_set_off if has_marked_turns else opens_turn
            self._closing, self._opened_in = _CLOSING[form], record.sentence.number

    def _opens_paragraph(self, sentence: Sentence) -> bool:
        """Whether a blank line comes before it, or a line's end in text that is not wrapped."""
        previous = self._previous.sentence if self._previous else None
        if previous is None or not (previous.offsets and sentence.offsets):
            return True
        lines, gap = sentence.line - previous.line, sentence.offsets[0][0] - previous.offsets[-1][1]
        self._is_wrapped = self._is_wrapped or lines > gap  # A sentence ran over a line's end.
        is_marked = sentence.tokens[0].form in DASHES
        return lines > 0 and (gap > 1 or is_marked or not self._is_wrapped)


def _add(record: Record, quotation: tuple[int, bool] | None, start: int, end: int) -> None:
    if quotation and any(record.form(at)[0].isalnum() for at in range(start, end)):
        record.quoted.append(Quoted(range(start, end), *quotation))


def _is_tag(record: Record) -> bool:
    """Whether a sentence that opens with a dash only says who spoke: *—dijo Ana.*"""
    frame = record.frames[0] if record.frames else None
    if frame is None or frame.verb.start != 1 or not record.tokens[1].form.islower():
        return False
    return frame.lemma in record.usage.verbs.speaking and frame.features.get("tense") in PAST_TENSES


def _tells(record: Record, has_narrator: bool) -> bool:
    """Whether the words after a dash are like the narrator's: *—Ven. —Ana abrió la puerta.*"""
    verb = next((frame for frame in record.frames if frame.verb.kind == VERB), None)
    if verb is None or record.form(1) in ("¿", "¡") or "2" in (persons := _persons(record, 1)):
        return False
    if not has_narrator and ("1" in persons or verb.verb.agreement.startswith("1")):
        return False
    is_named = not persons and record.units[0].type == "proper"
    is_past = verb.features.get("tense") in PAST_TENSES
    return is_named or is_past or verb.lemma in record.usage.verbs.speaking


def _persons(record: Record, start: int) -> set[str]:
    """Which of the first and second persons a sentence has, from a word up to the next dash."""
    places = list(
        takewhile(lambda at: record.form(at) not in DASHES, range(start, len(record.tokens)))
    )
    words, known = set(map(record.form, places)), record.usage.participants
    found = {"1"} if words & known.speaker else set()
    if words & (known.hearer | known.polite):
        found.add("2")
    # A tagger takes many a verb for an order, or for a first person if it lacks its accent.
    verbs = (x.features for x in record.frames if x.is_tensed and x.verb.position in places)
    return found | {"2" for features in verbs if features.get("person") == "2"}


def _is_quotation_mark(record: Record, at: int) -> bool:
    """Whether a single mark follows no word, as the apostrophe in *the boys' dog* does."""
    return not record.form(at - 1)[-1:].isalnum()


def _is_glued(record: Record, at: int) -> bool:
    """Whether no space follows a mark."""
    offsets = record.sentence.offsets
    return at + 1 < len(offsets) and offsets[at][1] == offsets[at + 1][0]


def _is_doubled(record: Record, at: int) -> bool:
    """Whether a dash only lengthens the one before it."""
    has_no_space = not record.sentence.offsets or _is_glued(record, at - 1)
    return at > 0 and record.form(at - 1) in DASHES and has_no_space
