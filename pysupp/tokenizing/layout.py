"""Which ends of lines end a sentence: those of headings, greetings and the items of a list.

In wrapped prose a line ends because the next word would not fit, and that ends nothing.
"""

import re
from collections import deque
from collections.abc import Collection, Iterable, Iterator, Sequence

_NEARBY = 3  # Lines each way.
_NARROWEST_COLUMN = 40
_FILLED = 0.75  # The share of the column that a wrapped line fills, at least, with the next word.
_SHORTEST_LIST = 3
_LONGEST_GREETING = 4
_LONGEST_BARE_ITEM = 2

_BULLET = re.compile(r"[•◦▪‣·*+#]+\s|[•◦▪‣]")
_DASH_OR_NUMBER = re.compile(r"[-–—]|(?:\d{1,2}(?:\.\d{1,2})*[.)]|[a-z]\))\s")
_HAS_STOP = re.compile(r"[.?!…](?:\s|$)").search


def marked_lines(lines: Iterable[str], connectives: Collection[str]) -> Iterator[tuple[str, bool]]:
    """Yield each line, and whether the layout ends a sentence with it.

    A line that ends in one of the ``connectives`` goes on, however short it is. So does a line that
    ends in a space: a reader puts one in place of a line break that means nothing.
    """
    before: deque[str] = deque(maxlen=_NEARBY)
    ahead: deque[str] = deque()

    def next_line() -> tuple[str, bool]:
        line = ahead.popleft()
        after = [text.strip() for text in ahead]
        runs_on = line.endswith(" ")
        ends = not after or (not runs_on and _is_break(before, line.strip(), after, connectives))
        before.append(line.strip())
        return line, ends

    for line in lines:
        if line.strip():
            ahead.append(line)
            if len(ahead) > _NEARBY:
                yield next_line()
        else:
            while ahead:
                yield next_line()
            before.clear()
            yield line, True
    while ahead:
        yield next_line()


def _is_break(
    before: Sequence[str], line: str, after: Sequence[str], connectives: Collection[str]
) -> bool:
    """Whether a line ends its sentence, going by the lines around it in its paragraph."""
    following, nearby = after[0], [*before, line, *after]
    if _BULLET.match(following) or line.startswith("# "):
        return True
    column = max(map(len, nearby))
    with_next_word = len(line) + 1 + len(following.split(maxsplit=1)[0])
    is_short = column >= _NARROWEST_COLUMN and with_next_word < _FILLED * column
    if _DASH_OR_NUMBER.match(following):
        return is_short or _leads_to_an_item(line, nearby, column)
    if _is_unfinished(line, connectives):
        return False
    if following[0].islower():
        is_title = is_short and not before and 2 * with_next_word < column and line[-1].isalnum()
        return is_title or _is_bare_list(nearby)
    if not _may_part(line, following):
        return False
    return is_short or not (_is_wrapped(nearby, column) or _HAS_STOP(line))


def _leads_to_an_item(line: str, nearby: Sequence[str], column: int) -> bool:
    """Whether the dash or number that opens the next line marks an item, and is not just prose."""
    items = [text for text in nearby if _DASH_OR_NUMBER.match(text)]
    return len(items) > 1 or line.endswith(":") or column < _NARROWEST_COLUMN


def _is_unfinished(line: str, connectives: Collection[str]) -> bool:
    """Whether a line ends in a connective, or in a comma and is too long for a greeting."""
    *start, last = line.rsplit(maxsplit=_LONGEST_GREETING)
    return last in connectives or (last[-1] in ",;" and len(start) >= _LONGEST_GREETING)


def _may_part(line: str, following: str) -> bool:
    may_open_a_sentence = following[0].isalnum() or following[0] in "¿¡"
    # What follows a full stop is for the rules of abbreviations to judge.
    return may_open_a_sentence and not line.endswith((".", "-"))


def _is_wrapped(lines: Sequence[str], column: int) -> bool:
    """Whether these lines look like prose that was wrapped at this column."""
    if any(text[0].islower() for text in lines):
        return True
    is_a_list = len(lines) >= _SHORTEST_LIST and not any(map(_HAS_STOP, lines))
    return column >= _NARROWEST_COLUMN and not is_a_list


def _is_bare_list(lines: Sequence[str]) -> bool:
    """Whether these lines are a list without bullets, of a word or two each."""
    return len(lines) >= _SHORTEST_LIST and all(map(_is_bare_item, lines))


def _is_bare_item(line: str) -> bool:
    words = line.split(maxsplit=_LONGEST_BARE_ITEM)
    return line.endswith(":") or (len(words) <= _LONGEST_BARE_ITEM and not _HAS_STOP(line))
