"""Refusing by name the files for which there is no reader, and which would pass as prose."""

import re
from typing import NamedTuple

from pysupp.formats.detection.sample import Sample


class _Unreadable(NamedTuple):
    """A kind of file, and how it begins."""

    name: str
    opening: str
    """A pattern for the first lines. It is compiled only if the file does not open with words."""
    remedy: str


_AS_COLUMNS = "Write it as columns of form, lemma and tag."
_AS_SUBTITLES = "Convert it to SubRip, as ffmpeg does."
_AS_TABLE = "Save it as CSV with a turn in each row, so that only the text is parsed."
_DATE = r"\d{1,4}[-/.]\d\d?[-/.]\d{1,4}"
_TIME = r"\d\d?[:.]\d\d([:.]\d\d)?(\.\d+)?(\s?[aApP]\.?\s?[mM]\.?)?"
_STAMP = rf"\u200e?[\[(]?({_DATE},?[ T]{_TIME}|{_TIME}(,? {_DATE})?)[\])]? (- )?"
_MESSAGE = rf"{_STAMP}(<[^<>\n]+> |[^:,;|\t\n]{{1,40}}: ).*"
_UNREADABLE = (
    _Unreadable(
        "a Python list of tuples, as NLTK prints it",
        r"""\[+\(u?(['"]).+?\1, u?['"]|\('.+', '[\w$]+'\),?$""",
        "Save it with json.dump, or as word/TAG with nltk.tuple2str.",
    ),
    _Unreadable(
        "one of FreeLing's parse trees",
        r"\+?[\w-]+_\[$|[\w-]+/[\w-]+/\(\S+ \S+ \S+",
        "Run FreeLing with --outlv tagged, or with --output conll, xml or json.",
    ),
    _Unreadable("a Constraint Grammar stream", r'"<.+>"$', _AS_COLUMNS),
    _Unreadable("an Apertium stream", r"\^[^/^$\n]+/[^<^$\n]+<\w+>", _AS_COLUMNS),
    _Unreadable(
        "LaTeX",
        r"\\(documentclass|begin\{document\})",
        "Extract its text, as detex or pandoc does.",
    ),
    _Unreadable(
        "WebAnno TSV", r"#FORMAT=WebAnno", "Export it from WebAnno or INCEpTION as CoNLL-U."
    ),
    _Unreadable(
        "a file of brat's annotations",
        r"T\d+\t\S+ \d+ \d+[\d; ]*\t",
        "Give the .txt file beside it, or their folder.",
    ),
    _Unreadable(
        "a transcript in CHAT",
        r"@(UTF8|Begin)$|@(Languages|Participants|PID|Font):\s|\*[A-Z\d]{3}:\t",
        "Extract its utterances, as CLAN's flo does.",
    ),
    _Unreadable(
        "a TextGrid of Praat",
        r'File type = "ooTextFile',
        "Save it from Praat as a table, with Down to Table.",
    ),
    _Unreadable("subtitles in ASS or SSA", r"\[Script Info\]$|\[Events\]\nFormat:", _AS_SUBTITLES),
    _Unreadable("subtitles in MicroDVD", r"\{\d+\}\{\d+\}", _AS_SUBTITLES),
    _Unreadable("subtitles in SubViewer", r"(\d+:\d\d:\d\d\.\d+,?){2}$", _AS_SUBTITLES),
    _Unreadable("lyrics in LRC", r"(\[\w+:.*\]\n)*\[\d\d:\d\d\.\d\d\].*\n\[\d\d:", _AS_SUBTITLES),
    # A notice may come first, and a message may have several lines.
    _Unreadable(
        "the log of a chat", rf"(?={_STAMP})(.*\n){{0,3}}{_MESSAGE}\n(.*\n)*?{_MESSAGE}", _AS_TABLE
    ),
)
_MAY_BE_UNREADABLE = re.compile(r"\W|\d|T\d|File type|\S*(_\[$|/\()")


def refuse_unreadable(sample: Sample) -> None:
    if sample.source.column or not _MAY_BE_UNREADABLE.match(sample.lines[0]):
        return
    opening = "\n".join(sample.lines[:20])
    for name, pattern, remedy in _UNREADABLE:
        if re.match(pattern, opening, re.M):
            cause = f"this is {name}, which cannot be read"
            raise sample.source.error(None, cause, f"{remedy} For prose, use --from text.")
