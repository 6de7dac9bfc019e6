"""Making a token from the fields that a tagger gave a word."""

import re
from collections.abc import Iterable, Mapping

from msgspec.structs import replace

from pysupp.core.records import Reading, Token
from pysupp.formats.common.conllu import SPACE_TAGS
from pysupp.formats.common.rows import ABSENT
from pysupp.formats.reading.common.roles import TAG_ROLES
from pysupp.tagsets.shapes import is_tag, is_universal

NO_LEMMAS = ("<unknown>", "@card@")  # TreeTagger's.
LEMPOS = re.compile(r"(?<=.)-[a-z]$")
"""What Sketch Engine's "lempos" adds to a lemma: its part of speech, as in ``casa-n``."""


def token_from_fields(fields: Mapping[str, str]) -> Token:
    """A word from its fields by role. As in CoNLL-U, a universal tag comes before any other."""
    feats = fields.get("feats", "")
    tags = [fields[name] for name in ("tag", "pos", "upos") if name in fields]
    if feats.startswith("UPosTag="):  # ParlaMint's TEI.
        upos, _, feats = feats.removeprefix("UPosTag=").partition("|")
        tags.append(upos)
    elif "=" not in feats:  # MULTEXT's descriptions are tags.
        if is_tag(feats):
            tags.insert(0, feats)
        feats = ""
    universal = next((tag for tag in reversed(tags) if tag.isupper() and is_universal(tag)), "")
    specific = next((tag for tag in tags if tag != universal), "")
    tag, xpos = (universal, specific) if universal else (specific, "")
    lemma = fields.get("lemma") or LEMPOS.sub("", fields.get("lempos", "")) or None
    return make_token(fields["form"], lemma, tag, feats, xpos)


def make_token(form: str, lemma: str | None, tag: str, feats: str = "", xpos: str = "") -> Token:
    """A token, without the marks that taggers put in a lemma's place.

    FreeLing joins a verb's analysis to those of its clitics: ``haber+lo VAN0000+PP3MSA0``.
    """
    if lemma in NO_LEMMAS or (lemma == ABSENT and form != ABSENT):
        lemma = None
    if lemma and "+" in tag and tag[0] in "Vv" and lemma.count("+") == tag.count("+"):
        lemma, *clitics = lemma.split("+")
        return Token(form, lemma, tag, feats, xpos, clitics=tuple(clitics))
    return Token(form, lemma, tag, feats, xpos)


def token_with_readings(
    fields: Mapping[str, str], readings: Iterable[Mapping[str, object]]
) -> Token:
    """A word, which has the analyses that FreeLing lists if it has no tag of its own."""
    own = token_from_fields(fields)
    listed = [
        Reading(str(r.get("lemma") or "") or None, str(r["tag"])) for r in readings if "tag" in r
    ]
    if own.tag or not listed:
        return own
    first = make_token(own.form, listed[0].lemma, listed[0].tag)
    return replace(first, alternatives=tuple(listed[1:]))


def is_space_token(fields: Mapping[str, str]) -> bool:
    """Whether the fields are those of a token that spaCy made of white space."""
    has_tag = any(fields.get(name) in SPACE_TAGS for name in TAG_ROLES)
    return has_tag and not any(map(str.isalnum, fields.get("form", "").replace("\\n", "")))
