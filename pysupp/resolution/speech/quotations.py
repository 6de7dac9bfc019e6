"""Finding the words that are quoted, also where a quotation runs over several sentences."""

from pysupp.model.document import Sentence

_DASHES = frozenset(["—", "–", "―", "-", "--", "‒", "─"])
_CLOSING = {"«": "»", "“": "”", '"': '"', "„": "“"}
_GOING_ON = "»"  # It opens each further paragraph of a long quotation.
_LONGEST = 8  # Where paragraphs are not known, a quotation is taken to end after so many sentences.


class Quotations:
    """Follows the marks of one document. A new paragraph ends any quotation."""

    def __init__(self) -> None:
        self._previous: Sentence | None = None
        self._is_wrapped = False
        self._in_turn = self._is_speaking = False
        self._closing = ""
        """The mark that will close the open quotation."""
        self._opened_in = 0

    def ranges(self, sentence: Sentence, is_list_item: bool = False) -> list[range]:
        """The quoted tokens of the next sentence. A dash before a list's item opens no turn."""
        if self._opens_paragraph(sentence):
            self._in_turn = self._is_speaking = False
            is_overdue = sentence.number - self._opened_in >= _LONGEST
            self._closing = "" if sentence.offsets or is_overdue else self._closing
        self._previous = sentence
        forms = [token.form for token in sentence.tokens]
        found, start = [], 0
        for at, form in enumerate(forms):
            if at == 0 and form == _GOING_ON and not self._closing:
                self._closing, self._opened_in = form, sentence.number
                continue
            if form[0].isalnum():
                continue
            was_quoted = self._is_quoted
            if form not in _DASHES:
                self._take_mark(form, sentence.number)
            elif not is_list_item and (at == 0 or forms[at - 1] not in _DASHES):
                self._take_dash(opens_sentence=at == 0 or forms[at - 1] == ":")
            if was_quoted and not self._is_quoted:
                found.append(range(start, at))
            elif self._is_quoted and not was_quoted:
                start = at + 1
        if self._is_quoted:
            found.append(range(start, len(forms)))
        return [words for words in found if any(forms[at][0].isalnum() for at in words)]

    @property
    def _is_quoted(self) -> bool:
        return self._is_speaking or bool(self._closing)

    def _take_dash(self, opens_sentence: bool) -> None:
        """A dash opens a turn, and within one it parts the speech from what the narrator says."""
        if self._in_turn:
            self._is_speaking = not self._is_speaking or opens_sentence
        elif opens_sentence:
            self._in_turn = self._is_speaking = True

    def _take_mark(self, form: str, number: int) -> None:
        if form == self._closing:
            self._closing = ""
        elif form in _CLOSING and not self._closing:
            self._closing, self._opened_in = _CLOSING[form], number

    def _opens_paragraph(self, sentence: Sentence) -> bool:
        """Whether a blank line comes before it, or a line's end in text that is not wrapped."""
        previous = self._previous
        if previous is None or not (previous.offsets and sentence.offsets):
            return True
        lines, gap = sentence.line - previous.line, sentence.offsets[0][0] - previous.offsets[-1][1]
        self._is_wrapped = self._is_wrapped or lines > gap  # A sentence ran over a line's end.
        return lines > 0 and (gap > 1 or not self._is_wrapped)
