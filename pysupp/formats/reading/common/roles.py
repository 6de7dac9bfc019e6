"""The role of a column, an XML attribute or a JSON key: what it holds, whatever a tool calls it.

Columns named ``word``, ``token`` or ``orth`` all have the role ``form``. The roles are the names of
the groups in ``_NAME``.
"""

import re
from collections.abc import Iterable
from functools import lru_cache

from pysupp import language
from pysupp.formats.common.rows import ABSENT

OTHER = "other"
TAG_ROLES = frozenset(["tag", "upos", "pos"])

_NAME = re.compile(
    r"""(?P<form> (word_?)?form | words? | tokens? | orth) | (?P<lemma> lemmas?)
    | (?P<norm> norm | lc) | (?P<lempos> lempos)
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
    """The role of a field with this name, in English or in a shipped language."""
    name = re.sub(r"[\s-]+", "_", name.strip().lower()).strip('_"')
    if found := _NAME.fullmatch(name):
        return found.lastgroup
    tables = (each.manifest.columns for each in language.shipped().values())
    return next((role for table in tables for role in table if name in table[role]), None)


def roles_of(names: Iterable[str]) -> list[str]:
    """The role of each of a word's fields. If none is the form, a ``text`` is taken for it."""
    found = [role_of(name) or OTHER for name in names]
    return found if "form" in found else ["form" if x == "text" else x for x in found]


def by_role(roles: Iterable[str], values: Iterable[str], absent: str = ABSENT) -> dict[str, str]:
    """A word's values by their roles, but for the absent ones. Of two in a role, the first."""
    fields: dict[str, str] = {}
    for role, value in zip(roles, values, strict=False):
        # A word may be spelt like the mark of absence, and then so may its lemma.
        is_literal = role == "form" or (role == "lemma" and value == fields.get("form"))
        if value and (value != absent or is_literal):
            fields.setdefault(role, value)
    return fields


def header_roles(line: str) -> list[str]:
    """The role of each column, if this is a header row. ``tag tag POS`` is not."""
    titles = line[:400].lower().split()
    found = list(map(role_of, titles))
    known = [role for role in found if role]
    are_distinct = len(set(titles)) == len(titles)
    if are_distinct and "form" in known and len(known) > max(1, len(titles) * 0.7):
        return [role or OTHER for role in found]
    return []


def is_header(line: str) -> bool:
    return bool(header_roles(line))


def declared_roles(comment: re.Pattern[str], lines: Iterable[str]) -> list[str] | None:
    """The roles of the columns that a comment lists in its first group, if a line is one."""
    declared = next(filter(None, map(comment.match, lines)), None)
    return roles_of(declared[1].split()) if declared else None


def listed_roles(names: str | None) -> list[str]:
    """The roles of the columns that a user has listed, as in ``word,-,lemma,tag``, or nothing."""
    roles = [role_of(name) or OTHER for name in (names or "").split(",")]
    return roles if "form" in roles else []
