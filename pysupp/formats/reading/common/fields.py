"""The names that tools give to a word's fields, as columns, XML attributes or JSON keys."""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache

from msgspec.structs import replace

from pysupp import language
from pysupp.core.records import Reading, Token
from pysupp.formats.common.conllu import SPACE_TAGS
from pysupp.formats.common.rows import ABSENT
from pysupp.tagsets.shapes import is_tag, is_universal

OTHER = "other"
TAG_ROLES = frozenset(["tag", "upos", "pos"])


_NO_LEMMAS = ("<unknown>", "@card@")  # TreeTagger's.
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
def role(name: str) -> str | None:
    """What a field of this name holds, by tools' names or those of a shipped language."""
    name = re.sub(r"[\s-]+", "_", name.strip().lower()).strip('_"')
    if found := _NAME.fullmatch(name):
        return found.lastgroup
    tables = (each.manifest.columns for each in language.shipped().values())
    return next((role for table in tables for role in table if name in table[role]), None)


def roles(names: Iterable[str]) -> list[str]:
    """The role of each of a word's fields. Without a form, its ``text`` is that."""
    found = [role(name) or OTHER for name in names]
    return found if "form" in found else ["form" if x == "text" else x for x in found]


def by_role(names: Iterable[str], values: Iterable[str], absent: str = ABSENT) -> dict[str, str]:
    """The values that are stated. Of two with one role, the first counts."""
    fields: dict[str, str] = {}
    for name, value in zip(names, values, strict=False):
        is_itself = name == "form" or (name == "lemma" and value == fields.get("form"))
        if value and (value != absent or is_itself):
            fields.setdefault(name, value)
    return fields


def is_space(fields: Mapping[str, str]) -> bool:
    has_tag = any(fields.get(name) in SPACE_TAGS for name in TAG_ROLES)
    return has_tag and not any(map(str.isalnum, fields.get("form", "").replace("\\n", "")))


def token(fields: Mapping[str, str]) -> Token:
    """A word from its fields by role. As in CoNLL-U, a universal tag comes before any other."""
    feats = fields.get("feats", "")
    tags = [fields[name] for name in ("tag", "pos", "upos") if name in fields]
    if feats.startswith("UPosTag="):  # ParlaMint's TEI.
        upos, _, feats = feats.removeprefix("UPosTag=").partition("|")
        tags.append(upos)
    elif "=" not in feats:  # MULTEXT's descriptions are tags.
        tags, feats = [feats, *tags] if is_tag(feats) else tags, ""
    universal = next((tag for tag in reversed(tags) if tag.isupper() and is_universal(tag)), "")
    specific = next((tag for tag in tags if tag != universal), "")
    tag, xpos = (universal, specific) if universal else (specific, "")
    return analysed(fields["form"], fields.get("lemma"), tag, feats, xpos)


def analysed(form: str, lemma: str | None, tag: str, feats: str = "", xpos: str = "") -> Token:
    """A token, without the marks that taggers put in a lemma's place.

    FreeLing joins a verb's analysis to those of its clitics: ``haber+lo VAN0000+PP3MSA0``.
    """
    if lemma in _NO_LEMMAS or lemma == ABSENT != form:
        lemma = None
    if lemma and "+" in tag and tag[0] in "Vv" and lemma.count("+") == tag.count("+"):
        lemma, *clitics = lemma.split("+")
        return Token(form, lemma, tag, feats, xpos, clitics=tuple(clitics))
    return Token(form, lemma, tag, feats, xpos)


def with_readings(fields: Mapping[str, str], readings: Iterable[Mapping[str, object]]) -> Token:
    """A word, which has the analyses that FreeLing lists if it has no tag of its own."""
    own = token(fields)
    listed = [
        Reading(str(r.get("lemma") or "") or None, str(r["tag"])) for r in readings if "tag" in r
    ]
    if own.tag or not listed:
        return own
    first = analysed(own.form, listed[0].lemma, listed[0].tag)
    return replace(first, alternatives=tuple(listed[1:]))
