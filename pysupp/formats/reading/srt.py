"""Subtitles in SubRip or WebVTT. A sentence may run on from one cue to the next."""

import re
from collections.abc import Iterator
from html import unescape
from itertools import chain, groupby, islice

from pysupp.formats.reading.common.clues import CUE_TIMES
from pysupp.formats.reading.common.source import Results, Source
from pysupp.formats.reading.prose import running_text
from pysupp.formats.reading.prose.running_text import Lines

_STYLE = re.compile(r"</?[a-zA-Z][^<>]{0,200}>|<[\d:.]{1,20}>|\{\\[^{}]{0,200}\}")
_LINE_END = re.compile(r"[\r\n]")
_NO_CUE = re.compile(r"(WEBVTT|NOTE|STYLE|REGION)\b")


def read(source: Source) -> Results:
    return running_text.documents(source, _spoken(source))


def _spoken(source: Source) -> Iterator[tuple[int, str]]:
    """The lines of the cues' text, with their numbers."""
    for is_blank, block in groupby(source.lines(), lambda numbered: numbered[1].isspace()):
        lines = iter(block)
        opening = list(islice(lines, 2))
        timed = [at for at, (_, line) in enumerate(opening) if CUE_TIMES.match(line)]
        if is_blank or (not timed and _NO_CUE.match(opening[0][1])):
            continue
        text_start = timed[0] + 1 if timed else 0
        yield from _cue_text(chain(opening[text_start:], lines))


def _cue_text(lines: Lines) -> Iterator[tuple[int, str]]:
    """The lines without styles and entities. Where a blank line is missing, a cue may follow."""
    held = None  # A line waits for the next, since it is a cue's number if times follow it.
    for number, line in lines:
        is_timing = CUE_TIMES.match(line)
        if held and not (is_timing and held[1].strip().isdecimal()):
            yield held
        spoken = "" if is_timing else unescape(_STYLE.sub("", line))
        held = (number, _LINE_END.sub(" ", spoken)) if spoken.strip() else None
    if held:
        yield held
