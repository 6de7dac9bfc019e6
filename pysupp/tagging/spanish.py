"""How Spanish is spelt: clitics, numbers, dates and punctuation."""

import re
import unicodedata
from collections.abc import Iterator

_NUMERALS = (
    "dos tres cuatro cinco seis siete ocho nueve diez once doce trece catorce quince dieciséis "
    "diecisiete dieciocho diecinueve veinte veintiuno veintidós veintitrés veinticuatro "
    "veinticinco veintiséis veintisiete veintiocho veintinueve treinta cuarenta cincuenta sesenta "
    "setenta ochenta noventa cien doscientos trescientos cuatrocientos quinientos seiscientos "
    "setecientos ochocientos novecientos"
)
_MONTHS = "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre"
_WEEKDAYS = "lunes martes miércoles jueves viernes sábado domingo"

NUMERALS = _NUMERALS.split()
WORD_CLASSES = {
    word: name
    for name, words in (("<numeral>", _NUMERALS), ("<month>", _MONTHS), ("<day>", _WEEKDAYS))
    for word in words.split()
}
IMPERATIVES = {
    "da": ("dar", "vmm02s0"),
    "di": ("decir", "vmm02s0"),
    "haz": ("hacer", "vmm02s0"),
    "pon": ("poner", "vmm02s0"),
    "sal": ("salir", "vmm02s0"),
    "ten": ("tener", "vmm02s0"),
    "ve": ("ir", "vmm02s0"),
    "ven": ("venir", "vmm02s0"),
    "vamos": ("ir", "vmm01p0"),
}
"""Those that no rule makes, or that take a clitic without a written accent."""
OTHER_SIGN = "fz"
CLITIC_ENDINGS = ("se", "te", "os", "me", "la", "le", "lo", "las", "les")

_VERB_ENDINGS = ("ó", "amos", "emos", "imos", "aron", "eron", "aban", "aste", "iste", "ará", "arán")
_DIPHTHONG = re.compile(r"(?:(?<![gq])ue|ie)(?=[^aeiouáéíóú]+$)")
_CLITICS = re.compile(r"(se)?(te|os)?(me|nos)?(l[aeo]s?)?")
_HOST_END = re.compile(r"(?:[aeií]r|ndo|[aeií]d)$")
_NUMBER = re.compile(r"(?:\d{1,3}(?:\.\d{3})+|\d+)(?:,\d+)?")
_UNSTRESSED = str.maketrans("áéíóú", "aeiou")
_PLAIN_PUNCTUATION = dict.fromkeys("«»“”„", '"') | dict.fromkeys(("—", "–", "―", "--"), "-")
_PLAIN_PUNCTUATION |= {"…": "...", "‘": "'", "’": "'", "[": "(", "]": ")", "{": "(", "}": ")"}


def in_case_of(model: str, tag: str) -> str:
    """A tag in the letter case of a corpus's own tags."""
    return tag if model[0].islower() else tag.upper()


def weak_stem(stem: str) -> str:
    """A verb's stem without its diphthong, as in the infinitive: *duerm* gives *dorm*."""
    return _DIPHTHONG.sub(lambda found: "o" if found[0] == "ue" else "e", stem)


def looks_conjugated(word: str) -> bool:
    """Whether a word has an ending that few but verbs have."""
    return word.endswith(_VERB_ENDINGS)


def number(word: str) -> str:
    """The lemma of a word that starts with a digit: *1.250,50* gives 1250.50."""
    return word.replace(".", "").replace(",", ".") if _NUMBER.fullmatch(word) else word


def plain(form: str) -> str:
    """A form as the corpus would spell it: composed accents, and typewriter punctuation."""
    if form.isascii() and form != "--" and len(form) > 1:
        return form
    return _PLAIN_PUNCTUATION.get(form) or unicodedata.normalize("NFC", form).replace("\xad", "")


def hosts(word: str) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Each way to read a lower-case word as a verb form and its clitics, most clitics first."""
    for at in range(max(2, len(word) - 8), len(word) - 1):
        if (found := _CLITICS.fullmatch(word, at)) is None:
            continue
        host, clitics = word[:at], tuple(filter(None, found.groups()))
        bare = host if host.endswith(("eír", "oír", "oíd")) else host.translate(_UNSTRESSED)
        if host.endswith("mo") and clitics[0] in ("nos", "se"):  # vámonos, démoselo
            yield f"{bare}s", clitics
        elif clitics[0] == "os" and bare.endswith(("a", "e", "i")):  # sentaos
            yield f"{bare}d", clitics
        elif _HOST_END.search(bare) or bare != host or bare in IMPERATIVES:
            yield bare, clitics


def clitics(form: str, tag: str) -> tuple[str, ...]:
    """The pronouns attached to a word that has this PAROLE tag."""
    mood = tag[2:3].lower() if tag[:1] in ("v", "V") else ""
    ending = {"n": "r", "g": "ndo", "m": ""}.get(mood)
    if ending is None:
        return ()
    word = plain(form).lower().partition("_")[0]
    return next((found for host, found in hosts(word) if host.endswith(ending)), ())
