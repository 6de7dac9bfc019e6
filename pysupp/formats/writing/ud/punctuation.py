"""Where UD hangs punctuation: on the phrase that it sets off, and never across an arc."""

from collections.abc import Sequence

from pysupp.core.parsed import OPENING_MARKS
from pysupp.formats.writing.ud.words import Word

_PAIRS = {"(": ")", "[": "]", "«": "»", "“": "”", '"': '"', "¿": "?", "¡": "!", "``": "''"}
_HIGHEST = 40


def attach(words: Sequence[Word]) -> None:
    """Move each mark to its place. All other words have their heads."""
    marks = [word for word in words if word.relation == "punct"]
    for word in words:
        while word.head and word.head.relation == "punct":
            word.head = word.head.head
    content = [word for word in words if word.relation != "punct"]
    paired, passed = _paired(marks, content), 0
    for mark in marks:
        while passed < len(content) and content[passed].id < mark.id:
            passed += 1
        before, after = content[max(passed - 1, 0) : passed], content[passed : passed + 1]
        mark.head = paired.get(mark) or _of_single(mark, before, after, marks) or mark.head


def _paired(marks: list[Word], content: list[Word]) -> dict[Word, Word]:
    """Both marks of a pair hang from the head of what they enclose, if that is one phrase."""
    found: dict[Word, Word] = {}
    opened: list[Word] = []
    for mark in marks:
        if opened and _PAIRS[opened[-1].form] == mark.form:
            first = opened.pop()
            inside = [word for word in content if first.id < word.id < mark.id]
            heads = [x for x in inside if not (x.head and first.id < x.head.id < mark.id)]
            if heads:
                found[first], found[mark] = heads[0], heads[-1]
        elif mark.form in _PAIRS:
            opened.append(mark)
    return found


def _of_single(mark: Word, before: list[Word], after: list[Word], marks: list[Word]) -> Word | None:
    """Of the phrases that end before a mark or begin after it, the one that is subordinate."""
    ending, beginning = _edge(before, mark), _edge(after, mark)
    if not (ending and beginning):
        return next(reversed(ending or beginning), None)
    if mark.form in OPENING_MARKS or beginning[-1].relation == "conj":
        return beginning[-1]
    opened = {
        x.head for x in marks if x.form == mark.form and x.head and x.id < min(x.head.id, mark.id)
    }
    if set_off := next((x for x in reversed(ending) if x in opened and _is_aside(x)), None):
        return set_off
    is_leading = ending[-1].head is not None and ending[-1].head.id > mark.id
    return ending[-1] if is_leading else beginning[-1]


def _is_aside(word: Word) -> bool:
    return word.head is not None and word.head.id < word.id and word.relation != "conj"


def _edge(neighbour: list[Word], mark: Word) -> list[Word]:
    """A mark's neighbour, and the words above it on its side of the mark."""
    found = neighbour[:]
    while found and (head := found[-1].head) and len(found) < _HIGHEST:
        if (head.id < mark.id) != (found[0].id < mark.id):
            break
        found.append(head)
    return found
