"""The names that tools give to a word's fields, as columns, XML attributes or JSON keys."""

import re
from collections.abc import Iterable
from functools import lru_cache

from pysupp import language
from pysupp.formats.common.rows import ABSENT

OTHER = "other"
TAG_ROLES = frozenset(["tag", "upos", "pos"])


_NAME = re.compile(
    r"""(?P<form> (word_?)?form | words? | tokens? | orth) | (?P<lemma> lemmas?)
    | (?P<upos> upos(_?tag)? | cpos(tag)?) | (?P<pos> pos(_?tag)?)
    | (?P<tag> xpos(_?tag)? | tag)
    | (?P<feats> feats? | features | morph(ology)? | msd)
    | (?P<chunk> chunk(_?tag)? | iob | label) | (?P<probability> prob\w*)
    | (?P<id> id | idx | index | i | ref | (token|word)_?(id|index))
    | (?P<sentence> sent(ence)?(_?(id|idx|index|no|number|\#))?)
    | (?P<paragraph> par(agraph)?_?id) | (?P<document> doc(ument)?(_?(id|name))?)
    | (?P<head> head(_token_id|idx)? | dephead) | (?P<deprel> dep(_?rel)?)
    | (?P<text> text | review | content | body)
    | (?P<other> deps | misc | ner | entity | notes? | comments?)""",
    re.X,
)


@lru_cache(maxsize=1024)
def role_of(name: str) -> str | None:
    """What a field of this name holds, by tools' names or those of a shipped language."""
    name = re.sub(r"[\s-]+", "_", name.strip().lower()).strip('_"')
    if found := _NAME.fullmatch(name):
        return found.lastgroup
    tables = (each.manifest.columns for each in language.shipped().values())
    return next((role for table in tables for role in table if name in table[role]), None)


def roles_of(names: Iterable[str]) -> list[str]:
    """The role of each of a word's fields. Without a form, its ``text`` is that."""
    found = [role_of(name) or OTHER for name in names]
    return found if "form" in found else ["form" if x == "text" else x for x in found]


def by_role(names: Iterable[str], values: Iterable[str], absent: str = ABSENT) -> dict[str, str]:
    """The values that are stated. Of two with one role, the first counts."""
    fields: dict[str, str] = {}
    for name, value in zip(names, values, strict=False):
        is_itself = name == "form" or (name == "lemma" and value == fields.get("form"))
        if value and (value != absent or is_itself):
            fields.setdefault(name, value)
    return fields


def header_roles(line: str) -> list[str]:
    """What each column holds, if this is a header row. ``tag tag POS`` is not."""
    titles = line[:400].lower().split()
    found = list(map(role_of, titles))
    names = [name or OTHER for name in found]
    known = sum(map(bool, found))
    if len(set(titles)) == len(titles) and "form" in names and known > max(1, len(names) * 0.7):
        return names
    return []


def is_header(line: str) -> bool:
    return bool(header_roles(line))
