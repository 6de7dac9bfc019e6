"""Writing entities: as a list, as a table, as a network, or as a first cast to correct."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import attrgetter
from xml.sax.saxutils import escape

from msgspec import json

from pysupp.core.people import NARRATOR
from pysupp.model.entities import PERSON, EntitySummary
from pysupp.model.facts.table import SEPARATOR
from pysupp.render.tables import csv_rows, frequencies, one_line
from pysupp.storage.spreadsheets import BYTE_ORDER_MARK

_COLUMNS = (
    "document", "id", "name", "kind", "gender", "names", "descriptions", "mentions", "actions",
    "quotes",
)  # fmt: skip
_NODE_KEYS = {"label": "string", "document": "string", "kind": "string", "gender": "string"}
_NODE_KEYS |= {"mentions": "int", "quotes": "int"}
_EDGE_KEYS = {"relation": "string", "weight": "int", "verbs": "string"}
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_DOCUMENT = attrgetter("document", "file", "line")  # Two documents may have one name.
_OTHER_NAMES = 4


def _text(entities: Iterable[EntitySummary]) -> Iterator[bytes]:
    for (document, *_), own in groupby(entities, _DOCUMENT):
        if not document.startswith("<"):
            yield f"{one_line(document)}\n".encode()
        rows = [(x.mentions, x.name, x.kind, x.gender or "-", x.quotes, _others(x)) for x in own]
        yield from frequencies(
            ("mentions", "name", "kind", "gender", "quotes", "also"), rows, "text"
        )


def _others(entity: EntitySummary) -> str:
    others = [text for text in (*entity.names, *entity.descriptions) if text != entity.name]
    return ", ".join(others[:_OTHER_NAMES]) or "-"


def _csv(entities: Iterable[EntitySummary]) -> Iterator[bytes]:
    yield BYTE_ORDER_MARK + csv_rows([_COLUMNS])
    for entity in entities:
        values = (getattr(entity, column) for column in _COLUMNS)
        yield csv_rows([[SEPARATOR.join(x) if isinstance(x, tuple) else x for x in values]])


def _graphml(entities: Iterable[EntitySummary]) -> Iterator[bytes]:
    """One directed graph. GraphML lets an edge come before the node that it points to."""
    yield b'<?xml version="1.0" encoding="UTF-8"?>\n'
    yield b'<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    for owner, keys in (("node", _NODE_KEYS), ("edge", _EDGE_KEYS)):
        for name, type in keys.items():
            declared = f'attr.name="{name}" attr.type="{type}"'
            yield f'<key id="{name}" for="{owner}" {declared}/>\n'.encode()
    yield b'<graph edgedefault="directed">\n'
    nodes = 0
    for _, group in groupby(entities, _DOCUMENT):
        own = list(group)
        ids = {entity.id: f"n{number}" for number, entity in enumerate(own, nodes)}
        for number, x in enumerate(own, nodes):
            data = _data(_NODE_KEYS, x.name, x.document, x.kind, x.gender, x.mentions, x.quotes)
            yield f'<node id="n{number}">{data}</node>\n'.encode()
        for number, entity in enumerate(own, nodes):
            for tie in entity.ties:
                ends = f'source="n{number}" target="{ids[tie.target]}"'
                data = _data(_EDGE_KEYS, tie.kind, tie.count, " ".join(tie.verbs))
                yield f"<edge {ends}>{data}</edge>\n".encode()
        nodes += len(own)
    yield b"</graph>\n</graphml>\n"


def _data(keys: Iterable[str], *values: object) -> str:
    given = ((key, str(x)) for key, x in zip(keys, values, strict=True) if x is not None)
    return "".join(f'<data key="{key}">{escape(_NOT_IN_XML.sub("", x))}</data>' for key, x in given)


def _cast(entities: Iterable[EntitySummary]) -> Iterator[bytes]:
    """The people who have a name or who speak. A name that two of them share goes to the first."""
    yield b"# Join those who are one person, add their aliases, and remove whoever is no person.\n"
    yield b"format = 1\n"
    people = [x for x in entities if x.kind == PERSON and (x.names or x.quotes or x.id == NARRATOR)]
    uses, has_narrator = Counter[str](), False
    for person in sorted(people, key=lambda person: -person.mentions):
        names = [x for x in dict.fromkeys([person.name, *person.names]) if _is_first(x, uses)]
        if not names:
            continue
        lines = ["", "[[person]]", f"name = {_string(names[0])}"]
        lines.append(f"aliases = [{', '.join(map(_string, names[1:]))}]")
        if person.gender:
            lines.append(f"gender = {_string(person.gender)}")
        if person.id == NARRATOR and not has_narrator:
            lines.append("narrator = true")
            has_narrator = True
        yield "".join(f"{line}\n" for line in lines).encode()


def _is_first(name: str, uses: Counter[str]) -> bool:
    uses[name.lower()] += 1
    return uses[name.lower()] == 1


def _string(text: str) -> str:
    """A string of TOML, whose escapes are those of JSON."""
    return json.encode(one_line(text)).decode()


WRITERS = {"text": _text, "csv": _csv, "graphml": _graphml, "cast": _cast}
FORMATS = (*WRITERS, "jsonl")
