"""Where sentences end, in a file that does not mark it."""

from collections.abc import Iterator, Sequence

LONGEST_MARKED_SENTENCE = 500
"""A longer stretch with no mark is taken to be many sentences."""

_STOPS = frozenset([".", "?", "!", "...", "…"])
_CLOSERS = frozenset([")", "]", "}", "»", "”", "’", "''", "-RRB-", "-RCB-"])
_CONTINUERS = frozenset(",;:")


def sentence_ranges(forms: Sequence[str]) -> Iterator[tuple[int, int]]:
    """Cut after closing punctuation, and after the quotes and brackets that close with it."""
    start, stop, in_quotes = 0, "", False
    for position, form in enumerate(forms):
        closes = form in _CLOSERS or (form == '"' and in_quotes)
        if form in _STOPS:
            stop = form
        elif stop and not closes:
            if form not in _CONTINUERS and (stop == "." or not form[:1].islower()):
                yield start, position
                start = position
            stop = ""
        if form == '"':
            in_quotes = not in_quotes
    if start < len(forms):
        yield start, len(forms)
