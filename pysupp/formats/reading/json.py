"""Other programs' JSON: sentences of tokens, as FreeLing, CoreNLP and Stanza write them, or texts.

Values may follow each other, and an outermost list is read an item at a time.
"""

import json
import re
from collections.abc import Iterator
from itertools import chain, groupby, islice
from typing import Any, Literal, NamedTuple

from pysupp.core.errors import InputError
from pysupp.core.limits import MAX_RECORD_BYTES, MAX_SENTENCE_TOKENS
from pysupp.formats.reading.common.clues import is_prose
from pysupp.formats.reading.common.roles import TAG_ROLES, by_role, role_of, roles_of
from pysupp.formats.reading.common.source import OR_SKIP, Results, Source, quoted
from pysupp.formats.reading.common.tokens import is_space_token, token_with_readings
from pysupp.formats.reading.common.written_words import WrittenWord, sentence_of
from pysupp.formats.reading.prose.text_records import ID, RecordReader
from pysupp.formats.reading.tables.column_roles import integer
from pysupp.tagsets.shapes import is_tag

Item = tuple[int, Any]
"""The line on which a value begins, and the value."""

SAMPLE_RECORDS = 50
_MAX_DEPTH = 100
_STRING = r'"(?:[^"\\]++|\\.)*+"?'
_PIECE = re.compile(rf"\s*+({_STRING}|[\[\]{{}},]|[^\s\"\[\]{{}},]+)")
# Within a value, only the brackets matter, and of those only the ones that hold others.
_NEXT_BRACKET = re.compile(rf'(?:[^"\[\]{{}}]++|{_STRING}|\[[^"\[\]{{}}]*+\])*+([\[\]{{}}])')
_WRAPPER_KEYS = ("paragraphs", "sentences", "documents")


class _DocumentStart(NamedTuple):
    """Stands before the sentences of an object that has an id."""

    name: str


def read(source: Source) -> Results:
    items = ((line, unit) for line, value in _values(source) for unit in _units(source, value))
    records = None
    for kind, run in groupby(items, lambda item: _kind(source, item[1])):
        if kind == "document":
            source.begin_document([start.name for _, start in run][-1])
        elif kind == "sentence":
            for line, value in run:
                yield from _sentence(source, line, value)
        elif kind == "word":  # The outermost list is itself a sentence.
            words = list(islice(run, MAX_SENTENCE_TOKENS + 1))
            yield from _sentence(source, words[0][0], [word for _, word in words])
        elif kind == "fault":
            yield from (_fault(source, *item) for item in run)
        else:
            rows = ((line, _flat(value)) for line, value in run)
            sample = []
            if records is None:
                sample = list(islice(rows, SAMPLE_RECORDS))
                records = RecordReader(source, [row for _, row in sample])
            for line, row in chain(sample, rows):
                yield from records.document(line, row)


def _values(source: Source) -> Iterator[Item]:
    """Each outermost value, or each item of an outermost list. One that is faulty is its error."""
    scanner = _Scanner(source)
    for number, line in source.lines():
        if scanner.depth or not source.take_newdoc(line):
            yield from scanner.feed(number, line)
    if scanner.depth or scanner.in_list:
        remedy = "Look for a missing bracket or quote, or get the whole file."
        raise source.error(
            scanner.first_line or None, "the JSON ends before it is complete", remedy
        )


class _Scanner:
    """Finds where each value ends by counting brackets, so that it can be decoded alone."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self.in_list = False
        self.depth = 0
        """The open brackets, but for that of an outermost list."""
        self.first_line = 0
        """Where the latest value began."""
        self._held: list[str] = []
        self._held_size = 0

    def feed(self, number: int, line: str) -> Iterator[Item]:
        """Yield the values that end in this line, and hold the start of one that goes on."""
        at = start = 0
        while found := (_NEXT_BRACKET if self.depth else _PIECE).match(line, at):
            mark, at = line[found.start(1)], found.end()
            if not self.depth:
                if self._passes_between_values(mark):
                    continue
                start, self.first_line = found.start(1), number
            if mark in "[{":
                self.depth += 1
            elif mark in "]}" and self.depth:
                self.depth -= 1
            self._check_limits(at - start)
            if not self.depth:
                yield self._finish(line[start:at])
        if self.depth:
            self._check_limits(len(line) - start)
            self._held.append(line[start:])
            self._held_size += len(line) - start

    def _passes_between_values(self, mark: str) -> bool:
        """Take a comma or a bracket of the outermost list, and tell whether the mark was one."""
        if mark == ("]" if self.in_list else "["):
            self.in_list = not self.in_list
            return True
        return mark == ","

    def _check_limits(self, added: int) -> None:
        if self.depth > _MAX_DEPTH or self._held_size + added > MAX_RECORD_BYTES:
            limits = f"{MAX_RECORD_BYTES // 2**20} MiB and {_MAX_DEPTH} levels"
            cause = f"the value that begins here is past the limits of {limits}"
            remedy = "Write it as a list, or with one record a line."
            raise self._source.error(self.first_line, cause, remedy)

    def _finish(self, last_piece: str) -> Item:
        text = "".join([*self._held, last_piece])
        self._held, self._held_size = [], 0
        return self.first_line, _decoded(self._source, self.first_line, text)


def _decoded(source: Source, line: int, text: str) -> Any:
    try:
        value = json.loads(text, parse_int=str, parse_float=str, strict=False)
        if "\\u" in text:  # Encoding fails if an escape left half of a surrogate pair.
            json.dumps(value, ensure_ascii=False).encode()
    except json.JSONDecodeError as error:
        cause, line = f"this is not valid JSON: {error.msg}", line + error.lineno - 1
    except UnicodeEncodeError:
        cause = "the JSON holds half of a surrogate pair"
    else:
        return value
    return source.error(line, cause, "Mend it, or leave such records out with --skip-bad.")


def _units(source: Source, value: Any) -> Iterator[Any]:
    """The sentences or records in a value, out of whatever wraps them."""
    inner = None
    if isinstance(value, dict):
        inner = _wrapped_list(source, value)
    elif isinstance(value, list) and _kind(source, value) == "fault":
        inner = value
    if inner is None:
        yield value
    else:
        is_text = isinstance(value, dict) and isinstance(value.get("sentences"), list)
        if is_text and (name := _id_of(value)):
            yield _DocumentStart(name)
        for item in inner:
            yield from _units(source, item)


def _wrapped_list(source: Source, value: dict[str, Any]) -> list[Any] | None:
    """The list that an object only wraps: one such as ``sentences``, or else its only one."""
    if source.column in value:
        return None
    lists = {key: x for key, x in value.items() if isinstance(x, list)}
    texts = [key for key, x in lists.items() if _are_texts(x) and role_of(key) != "form"]
    if "text" in map(role_of, texts) or (_id_of(value) and (texts or "text" in lists)):
        return None  # It is one record, with its text in several pieces.
    for key in _WRAPPER_KEYS:
        if key in lists:
            return lists[key]
    has_prose = any(isinstance(x, str) and is_prose(x) for x in value.values())
    if len(lists) == 1 and not has_prose and _kind(source, value) == "record":
        return next(iter(lists.values()))
    return None


def _id_of(value: dict[str, Any]) -> str:
    return next((x for key, x in value.items() if ID.fullmatch(key) and isinstance(x, str)), "")


def _are_texts(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(item, str | None) for item in value)


def _kind(source: Source, value: Any) -> Literal["word", "sentence", "record", "document", "fault"]:
    """What a value is. A ``record`` has a text, and a ``document`` is only the start of one."""
    if isinstance(value, _DocumentStart):
        return "document"
    if isinstance(value, str):
        return "record"
    if source.column and isinstance(value, dict):
        return "record"
    if _is_word(value):
        return "word"
    words = _words(value)
    if isinstance(words, list) and words and (_is_form(words[0]) or _is_word(words[0])):
        return "sentence"
    if isinstance(value, dict):
        return "sentence" if words == [] else "record"
    return "fault"


def _words(value: Any) -> Any:
    return value.get("tokens", value.get("words")) if isinstance(value, dict) else value


def _is_form(value: Any) -> bool:
    if isinstance(value, dict):
        value = _fields(value).get("form")
    return isinstance(value, str) and not is_prose(value)


def _is_word(value: Any) -> bool:
    """Whether this is a word with its tag, in an object or in a list as NLTK's pairs are."""
    if isinstance(value, dict):
        row = _fields(value)
        return _is_form(value) and any(is_tag(row.get(name, "")) for name in TAG_ROLES)
    is_short = isinstance(value, list) and len(value) in (2, 3)
    return is_short and _is_form(value[0]) and isinstance(value[-1], str) and is_tag(value[-1])


def _fields(word: Any) -> dict[str, str]:
    if isinstance(word, dict):
        names, values = roles_of(word), list(word.values())
    else:
        values = word if isinstance(word, list) else [word]
        names = ["form", "lemma", "tag"] if len(values) == 3 else ["form", "tag"]
    return by_role(names, (x.strip() if isinstance(x, str) else "" for x in values))


def _sentence(source: Source, line: int, value: Any) -> Results:
    words: list[WrittenWord] = []
    awaited = 0  # The words that the last contraction has yet to get.
    for count, word in enumerate(_words(value), 1):
        row = _fields(word)
        members = word if isinstance(word, dict) else {}
        if is_space_token(row):
            continue
        if "form" not in row:
            remedy = f"Add it, {OR_SKIP}"
            yield source.error(line, f"word {count} of the sentence has no form", remedy)
            return
        if size := _contraction_size(members.get("id")):
            words.append(WrittenWord(row["form"], ()))
            awaited = size
            continue
        readings = members.get("analysis")
        listed = [x for x in readings if isinstance(x, dict)] if isinstance(readings, list) else []
        form, before, _ = words.pop() if awaited else WrittenWord(row["form"], ())
        words.append(WrittenWord(form, (*before, token_with_readings(row, listed))))
        awaited = max(awaited - 1, 0)
    if any(word.tokens for word in words):
        yield sentence_of(source, words, line)


def _contraction_size(ids: Any) -> int:
    """Stanza lists a contraction before its words, with the range of their numbers."""
    if not isinstance(ids, list) or len(ids) < 2:
        return 0
    return max(integer(str(ids[-1])) - integer(str(ids[0])) + 1, 1)


def _flat(value: Any, prefix: str = "") -> dict[str, str]:
    """A record's texts and numbers. Those in an inner object have names such as ``user.name``."""
    if isinstance(value, str):
        return {prefix or "text": value}
    row: dict[str, str] = {}
    for key, inner in value.items():
        name = f"{prefix}.{key}" if prefix else key
        if _are_texts(inner):
            pieces = list(filter(None, inner))
            is_text = role_of(key) == "text" or any(map(is_prose, pieces))
            inner = ("\n\n" if is_text else ",").join(pieces)
        elif isinstance(inner, bool):
            inner = json.dumps(inner)
        if not isinstance(inner, list):  # Any other list would be a text that is lost in silence.
            row |= _flat(inner or "", name)
    return row


def _fault(source: Source, line: int, value: Any) -> InputError:
    if isinstance(value, InputError):
        return value
    cause = f"{quoted(json.dumps(value))} is neither a text, a record nor a sentence"
    return source.error(line, cause, "Remove it, or leave such values out with --skip-bad.")
