"""What tags, chunk labels and rows look like, whatever the tagset."""

import re
import unicodedata

ABSENT = "_"
UNIVERSAL_TAGS = frozenset([
    "ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM", "PART", "PRON", "PROPN",
    "PUNCT", "SCONJ", "SYM", "VERB", "X",
])  # fmt: skip
CHUNK_LABEL = re.compile(r"O|[BIES]-\S+")

_FULL_PAROLE = re.compile(
    r"(?=.*\d)(a[qop]|d[adeinpt]|n[cp]|p[0deinprtx]|sp|t[di]|v[ams])[a-z\d]{3,7}|spcms", re.I
)
_SHORT_TAG = re.compile(
    r"""a[qo] | d[adeinpt] | n[cp]([mfc][spn]?)? | p[0dinprtx] | sps? | t[di]([mfn][sp])?
    | v[ams][ismngp]? | r[gn] | c[cs] | z[dmpu]? | w | f[cdeghpstxz] | f[acilpr][at] | frc
    | cd | ex | fw | in | jj[rs]? | ls | md | nnp?s? | pdt | pos | prp\$? | rb[rs]? | rp | to | uh
    | vb[dgnpz]? | wdt | wp\$? | wrb | -[lr]rb-""",
    re.I | re.X,
)
_ALSO_WORDS = re.compile("da|de|di|ex|fat|fit|in|part|pos|ti|to|va|van|vas|x", re.I)
_CODE = re.compile(r"[A-Z]{2}[\w$+|:.-]*(?<![.:])|[A-Z]\d*|[A-Za-z]+\d\w*")
_PENN_PUNCTUATION = frozenset([*".,:()$#", "``", "''"])
_COLUMN_NAME = re.compile(
    r"""(?P<form> (word_?)?forma? | word | token | palabra) | (?P<lemma> lemm?a)
    | (?P<tag> [ux]?pos([_-]?tag)? | tag | etiqueta | categor[ií]a)
    | (?P<chunk> chunk([_-]?tag)? | iob | label) | (?P<probability> prob\w*)
    | (?P<other> id | feats | head | deprel | deps | misc | not[ae]s? | comments?)""",
    re.I | re.X,
)
_SENTENCE_END = re.compile(r"""([.!?…]["'»”)]*|\}|\)\s*\)|\S/\S+\s+\S+/\S+)\s*$""")


def is_full_tag(text: str) -> bool:
    """Whether this is a PAROLE tag with its features, which nothing in prose resembles."""
    return bool(_FULL_PAROLE.fullmatch(text))


def is_known_tag(text: str) -> bool:
    """Whether this is a PAROLE, Penn or universal tag, in any case, and no everyday word."""
    if _ALSO_WORDS.fullmatch(text) and not text.isupper():
        return False
    return text.upper() in UNIVERSAL_TAGS or bool(_SHORT_TAG.fullmatch(text)) or is_full_tag(text)


def is_tag_of(form: str, text: str) -> bool:
    """Whether this could be the tag of the form, in a tagset that we may not know."""
    if text in _PENN_PUNCTUATION:
        return not any(map(str.isalnum, form))
    return text == ABSENT or is_known_tag(text) or (not form.isupper() and is_code(text))


def is_code(text: str) -> bool:
    return bool(_CODE.fullmatch(text))


def is_lemma_of(form: str, text: str) -> bool:
    """Whether this looks like the form's lemma. Irregular words do not."""
    form, text = (unicodedata.normalize("NFD", word.lower())[:3] for word in (form, text))
    return form == text


def column_names(line: str) -> list[str]:
    """What each column holds, if this is a header row. ``tag tag POS`` is not."""
    titles = [title.strip('"') for title in line[:200].lower().split()]
    found = [_COLUMN_NAME.fullmatch(title) for title in titles]
    names = [str(match.lastgroup) if match else "other" for match in found]
    known = sum(map(bool, found))
    if len(set(titles)) == len(titles) and "form" in names and known > max(1, len(names) * 0.7):
        return names
    return []


def is_header(line: str) -> bool:
    return bool(column_names(line))


def may_end_sentence(line: str) -> bool:
    return not line.startswith("#") and bool(_SENTENCE_END.search(line[-200:]))


def cell(text: str | None) -> str:
    """Text as one column of a row. Its words are joined as LEXESP joins a multiword."""
    return "_".join((text or "").split()) or ABSENT


def stated(text: str) -> str:
    """A column's text, or nothing if it is marked as absent."""
    return "" if text == ABSENT else text
