"""Subtitles in SubRip or WebVTT. A sentence may run on from one cue to the next."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from html import unescape
from itertools import accumulate, chain, islice, pairwise

from pysupp.formats.reading.common.clues import CUE_TIMES, share
from pysupp.formats.reading.common.source import NEWDOC, Results, Source
from pysupp.formats.reading.prose import running_text

_STYLE = re.compile(
    r"""<rt>[^<>]*</rt> | </?(?:[bisucv]|font|span|lang|ruby|rt|em|strong)(?:[\s.][^<>]{0,200})?>
    | <[\d:.]{1,20}> | \{\\[^{}]{0,200}\}""",
    re.X | re.I,
)
_LINE_BREAK = re.compile(r"<br\s*/?>|\\N|[\r\n]", re.I)
_TIME = re.compile(r"(?:(\d{1,4}):)?(\d{1,2}):(\d{1,2}[.,]\d{1,3})")
_NO_CUE = re.compile(r"(WEBVTT|NOTE|STYLE|REGION)(\s|$)")
_SAMPLE_CUES = 20
_MOST_LINES = 100
"""A longer cue is passed on in pieces, so that a file with no times is never held whole."""
_INSTANT = 0.1
"""In seconds: too short a time for reading a cue, or for seeing a gap between two."""


@dataclass
class _Cue:
    """A subtitle's times in seconds, and its lines with their numbers."""

    start: float = 0
    end: float = 0
    lines: list[tuple[int, str]] = field(default_factory=list)

    @property
    def words(self) -> list[str]:
        return [word for _, line in self.lines for word in line.split()]


def read(source: Source) -> Results:
    return running_text.documents(source, _spoken(source))


def _spoken(source: Source) -> Iterator[tuple[int, str]]:
    """The lines of the cues, each once even if the captions roll."""
    cues = (cue for cue in _cues(source) if cue.lines)
    sample = list(islice(cues, _SAMPLE_CUES))
    rolls = share(_rolls(*pair) for pair in pairwise(sample)) >= 1 / 2
    for before, cue in pairwise(chain([_Cue()], sample, cues)):
        repeated = _repeated_words(before, cue) if rolls else 0
        if repeated:
            source.leave_out(cue.lines[0][0], "what rolling captions repeat", cue.lines[0][1])
        for number, line in cue.lines:
            if words := line.split()[repeated:]:
                yield number, " ".join(words) + "\n" if repeated else line
            repeated = max(repeated - len(line.split()), 0)


def _rolls(before: _Cue, cue: _Cue) -> bool:
    """Whether a cue keeps some text on the screen, and is not just someone saying it again."""
    repeated = _repeated_words(before, cue)
    return repeated > 0 and (repeated < len(cue.words) or cue.end - cue.start < _INSTANT)


def _repeated_words(before: _Cue, cue: _Cue) -> int:
    """How many of a cue's first words are the last lines of the cue that it follows at once."""
    if cue.start - before.end > _INSTANT:
        return 0
    shown, words = before.words, cue.words
    sizes = accumulate(len(line.split()) for _, line in reversed(before.lines))
    return max((size for size in sizes if shown[-size:] == words[:size]), default=0)


def _cues(source: Source) -> Iterator[_Cue]:
    """Each cue, without its number or name, its styles and its entities. Comments are no cues."""
    cue, is_comment, opens_block = _Cue(), False, True
    is_vtt = any(line.startswith("WEBVTT") for line in source.sample())
    for (number, line), (_, after) in pairwise(chain(source.lines(), [(0, "")])):
        if CUE_TIMES.match(line):
            yield cue
            cue, is_comment = _Cue(*_times(line)), False
        elif line.isspace():
            is_comment = False
        elif is_vtt and opens_block and _NO_CUE.match(line):
            is_comment = True
        elif NEWDOC.match(line) or len(cue.lines) >= _MOST_LINES:
            yield cue
            cue = _Cue(lines=_text(number, line))
        elif not is_comment:
            # SubRip numbers its cues, and WebVTT may name them.
            is_label = line.strip().isdecimal() or (is_vtt and opens_block)
            cue.lines += [] if is_label and CUE_TIMES.match(after) else _text(number, line)
        opens_block = line.isspace()
    yield cue


def _times(line: str) -> tuple[float, float]:
    found = (
        3600 * int(hours or 0) + 60 * int(minutes) + float(seconds.replace(",", "."))
        for hours, minutes, seconds in _TIME.findall(line)
    )
    return next(found, 0), next(found, 0)


def _text(number: int, line: str) -> list[tuple[int, str]]:
    spoken = _LINE_BREAK.sub(" ", unescape(_STYLE.sub("", line)))
    return [(number, spoken)] if spoken.strip() else []
