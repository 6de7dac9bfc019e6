"""Other programs' JSON: sentences of tokens, as FreeLing, CoreNLP and Stanza write them, or texts.

Values may follow each other, and an outermost list is read an item at a time.
"""

import json
import re
from collections.abc import Iterator
from itertools import chain, groupby, islice
from typing import Any

from pysupp.core.errors import InputError
from pysupp.core.limits import MAX_RECORD_BYTES, MAX_SENTENCE_TOKENS
from pysupp.core.records import Token
from pysupp.formats.reading.common.clues import is_prose
from pysupp.formats.reading.common.roles import TAG_ROLES, by_role, roles_of
from pysupp.formats.reading.common.source import Results, Source, quoted
from pysupp.formats.reading.common.tokens import is_space_token, token_with_readings
from pysupp.formats.reading.prose.text_records import RecordReader
from pysupp.tagsets.shapes import is_tag

Item = tuple[int, Any]
"""The line on which a value begins, and the value."""

SAMPLE_RECORDS = 50
_MAX_DEPTH = 100
_STRING = r'"(?:[^"\\]++|\\.)*+"?'
_PIECE = re.compile(rf"\s*+({_STRING}|[\[\]{{}},]|[^\s\"\[\]{{}},]+)")
# Within a value, only the brackets matter, and of those only the ones that hold others.
_NEXT_BRACKET = re.compile(rf'(?:[^"\[\]{{}}]++|{_STRING}|\[[^"\[\]{{}}]*+\])*+([\[\]{{}}])')
_HOLDERS = ("paragraphs", "sentences", "documents")


def read(source: Source) -> Results:
    items = ((line, unit) for line, value in _values(source) for unit in _units(source, value))
    chooser = None
    for kind, run in groupby(items, lambda item: _kind(source, item[1])):
        if kind == "sentence":
            yield from (found for item in run for found in _sentence(source, *item))
        elif kind == "word":  # The outermost list is itself a sentence.
            words = list(islice(run, MAX_SENTENCE_TOKENS + 1))
            yield from _sentence(source, words[0][0], [word for _, word in words])
        elif kind == "fault":
            yield from (_fault(source, *item) for item in run)
        else:
            rows = ((line, _flat(value)) for line, value in run)
            sample = [] if chooser else list(islice(rows, SAMPLE_RECORDS))
            chooser = chooser or RecordReader(source, [row for _, row in sample])
            for line, row in chain(sample, rows):
                yield from chooser.document(line, row)


def _values(source: Source) -> Iterator[Item]:
    """Each outermost value, or each item of an outermost list. One that is faulty is its error."""
    held: list[str] = []
    depth = size = first = 0
    in_list = False
    for number, line in source.lines():
        if not depth and line.lstrip().startswith("#") and source.take_newdoc(line):
            continue
        at = start = 0
        while found := (_NEXT_BRACKET if depth else _PIECE).match(line, at):
            mark, at = line[found.start(1)], found.end()
            if not depth:
                if mark == "," or mark == "[]"[in_list]:
                    in_list ^= mark != ","
                    continue
                start, first = found.start(1), number
            depth = max(depth + (mark in "[{") - (mark in "]}"), 0)
            if depth > _MAX_DEPTH or size + at - start > MAX_RECORD_BYTES:
                raise _too_large(source, first)
            if not depth:
                yield first, _decoded(source, first, "".join([*held, line[start:at]]))
                held, size = [], 0
        if depth:
            held.append(line[start:])
            size += len(line) - start
            if size > MAX_RECORD_BYTES:
                raise _too_large(source, first)
    if depth or in_list:
        remedy = "Look for a missing bracket or quote, or get the whole file."
        raise source.error(first or None, "the JSON ends before it is complete", remedy)


def _too_large(source: Source, line: int) -> InputError:
    limits = f"{MAX_RECORD_BYTES // 2**20} MiB and {_MAX_DEPTH} levels"
    cause = f"the value that begins here is past the limits of {limits}"
    return source.error(line, cause, "Write it as a list, or with one record a line.")


def _decoded(source: Source, line: int, text: str) -> Any:
    try:
        value = json.loads(text, parse_int=str, parse_float=str, strict=False)
        if "\\u" in text:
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
    if isinstance(value, dict) and source.column not in value:
        lists = {key: x for key, x in value.items() if isinstance(x, list)}
        inner = next((lists[key] for key in _HOLDERS if key in lists), None)
        is_bare = not any(isinstance(x, str) and is_prose(x) for x in value.values())
        if inner is None and is_bare and len(lists) == 1 and _kind(source, value) == "record":
            (inner,) = lists.values()
    elif isinstance(value, list) and _kind(source, value) == "fault":
        inner = value
    if inner is None:
        yield value
    elif isinstance(value, dict) and inner and all(isinstance(x, str) for x in inner):
        yield from inner
    else:
        yield from (unit for item in inner for unit in _units(source, item))


def _kind(source: Source, value: Any) -> str:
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
    tokens: list[Token] = []
    for word in _words(value):
        row, more = _fields(word), word if isinstance(word, dict) else {}
        # Stanza lists a contraction before its words, with the range of their numbers.
        if is_space_token(row) or (isinstance(more.get("id"), list) and len(more["id"]) > 1):
            continue
        if "form" not in row:
            remedy = "Add it, or leave such sentences out with --skip-bad."
            yield source.error(line, f"word {len(tokens) + 1} of the sentence has no form", remedy)
            return
        readings = more.get("analysis")
        listed = [x for x in readings if isinstance(x, dict)] if isinstance(readings, list) else []
        tokens.append(token_with_readings(row, listed))
    if tokens:
        yield source.sentence(tokens, line)


def _flat(value: Any, prefix: str = "") -> dict[str, str]:
    """A record's texts and numbers. Those in an inner object have names such as ``user.name``."""
    if isinstance(value, str):
        return {prefix or "text": value}
    row: dict[str, str] = {}
    for key, inner in value.items():
        name = f"{prefix}.{key}" if prefix else key
        if isinstance(inner, list) and all(isinstance(item, str) for item in inner):
            inner = "\n\n".join(inner) if any(map(is_prose, inner)) else None
        row |= _flat(inner, name) if isinstance(inner, str | dict) else {name: ""}
    return row


def _fault(source: Source, line: int, value: Any) -> InputError:
    if isinstance(value, InputError):
        return value
    cause = f"{quoted(json.dumps(value))} is neither a text, a record nor a sentence"
    return source.error(line, cause, "Remove it, or leave such values out with --skip-bad.")
