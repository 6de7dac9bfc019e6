"""Running Spanish text into sentences of single words, each with its place in the text."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence

Word = tuple[str, int, int]
"""A form, and the range of characters that it covers."""

LONGEST_SENTENCE = 1000
"""Text with no punctuation is cut after this many words, which bounds memory."""

# These lead to a name or a number, so they never end a sentence.
_TITLES = (
    "sr|sra|sres|sras|srta|dr|dra|dres|dña|dª|mr|mrs|prof|profa|lic|ing|arq|gral|tte|sgto|cnel"
    "|excmo|excma|ilmo|ilma|mons|fr|st|sto|sta|avda|av|pza|ctra|art|arts|núm|nro|pág|págs|fig|figs"
    "|vol|vols|cap|tel|tfno|ej|cf|cfr|vs|apdo|dpto|depto"
)
# These may stand last, and their full stop then ends the sentence too.
_ABBREVIATIONS = (
    "etc|ud|uds|vd|vds|aprox|admón|cía|hnos|ltda|inc|corp|jr|ed|eds|op|cit|ibíd|izq|izda|dcha"
    "|máx|mín|pta|ptas|pts|atte|dcho|sept|oct|nov|dic|feb|(?-i:EE|UU|CC|OO|JJ|FF|AA|RR|HH|VV|pp)"
)
_LETTER = r"[^\W\d_]"
_PART = r"[\w\u0300-\u036f\xad]+"
_PICTURE_MARKS = r"[\ufe0f\u20e3\U0001f3fb-\U0001f3ff]*"
_WORD = re.compile(
    rf"""
      {_LETTER}++(?=[ ,\n)]) | [,"()]                    # Most words, so tried first.
    | (?:https?://|www\.)[^\s<>"«»“”]*[\w/]
    | \w[\w.+-]{{0,63}}@\w[\w-]*(?:\.[\w-]+)+
    | (?:EE|CC|JJ|FF|RR|VV)\.[A-Z]{{2}}\b\.?             # EE.UU.
    | (?:{_LETTER}\.){{2,}}(?![ºª])                      # S.A.
    | (?i:{_TITLES}|{_ABBREVIATIONS})\.(?![.a-z])
    | (?:[A-ZÁÉÍÓÚÑ]|[adp](?=\.\ (?:[CmJ]|ej)\.)|(?<=[ap]\.\ )m)\.(?![.\w])   # J., a. C., p. m.
    | [@\#]?{_PART} (?: [-'’`/+&·]{_PART}                # hispano-luso, d'Artagnan, km/h
                      | (?<=\d)[,:](?=\d){_PART}         # 1,5 and 12:30
                      | \.(?=[\da-zºª]){_PART}           # 1.250, 3.º and correos.es
                    )* %?
    | °[CF]\b | \.{{2,}} | -{{2,}}
    | [\U0001f1e6-\U0001f1ff]{{2}}                       # A flag.
    | [^\s\ufeff\u200b]{_PICTURE_MARKS}(?:\u200d\S{_PICTURE_MARKS})*
    """,
    re.VERBOSE,
)
_TITLE = re.compile(rf"(?:{_TITLES}|EE|JJ|FF|RR|VV|(?-i:[adp]|pp))\.", re.IGNORECASE)
_PAIR = re.compile(r"(?:\w\.){2}|(?:[A-Z]{2}\.){2}|p\.ej\.")
_OPENING_WORD = re.compile(
    "El|La|Los|Las|Lo|Un|Una|En|Al|A|Con|Por|Para|Sin|Según|Tras|Desde|Pero|Y|Si|No|Se|Su|Sus|Es"
    "|Est[aeo]s?|Es[aeo]s?|Cuando|Como|Aunque|Así|Ahora|Luego|Después|Además|También|Hay|Ya|Yo"
)
_STOPS = frozenset(".?!…")
_OPENERS = frozenset("¿¡([{«“‘")
_CLOSERS = frozenset(")]}»”’")
_PAUSES = frozenset(",;:")


def split(lines: Iterable[str]) -> Iterator[list[Word]]:
    """The sentences of a text. A blank line ends one; the end of a line does not."""
    words: list[Word] = []
    stop = None  # The last word that might end the sentence, until the next real word settles it.
    offset = 0
    for line in lines:
        for match in _WORD.finditer(line):
            form = match[0]
            start, end = match.span()
            words.append((form, offset + start, offset + end))
            if stop is not None and (form[0].isalnum() or form in _PAUSES):
                if _ends_sentence(words, stop):
                    cut = _past_closers(words, stop)
                    yield _with_full_stop(words[:cut], stop)
                    words = words[cut:]
                stop = None
            if form[-1] in _STOPS:
                stop = len(words) - 1
            if len(words) >= LONGEST_SENTENCE:
                yield words
                words, stop = [], None
        if words and not line.strip():
            yield _with_full_stop(words, stop)
            words, stop = [], None
        offset += len(line)
    if words:
        yield _with_full_stop(words, stop)


def abbreviation_joints(forms: Sequence[str]) -> set[int]:
    """The places of words that continue an abbreviation, as in *EE. UU.* and *a. C.*"""
    dotted = [at for at, form in enumerate(forms) if form[-1] == "." and form[0].isalpha()]
    return {at for at in dotted if at - 1 in dotted and _PAIR.fullmatch(forms[at - 1] + forms[at])}


def _ends_sentence(words: list[Word], stop: int) -> bool:
    """Whether the sentence ends at ``stop``, given that the last of ``words`` comes after it."""
    mark, following = words[stop][0], words[-1][0]
    if following in _PAUSES or _TITLE.fullmatch(mark):
        return False
    if mark[0].isalnum():
        if any(word[0] in ("¿", "¡") for word in words[stop:]):
            return True
        if len(mark) == 2 and not _follows_abbreviation(words, stop, str.islower):  # An initial?
            return _OPENING_WORD.fullmatch(following) is not None
        return following[0].isupper() and not following.endswith(".") and words[-2][0] != "("
    first = next(at for at, word in enumerate(words) if word[0][0].isalnum())
    if first > stop or (stop == 1 and mark == "." and words[0][0].isdigit()):
        return False  # Nothing has been said yet, or only the number of an item in a list.
    if following[0].islower():  # Only a writer who does without capitals starts a sentence so.
        return mark == "." and words[first][0].islower()
    return True


def _past_closers(words: list[Word], stop: int) -> int:
    """Where the next sentence starts: brackets and quotation marks stay with what they close."""
    cut = stop + 1
    while cut < len(words) - 1:
        form, start, end = words[cut]
        leans_back = start == words[cut - 1][2] and end != words[cut + 1][1]
        if form in _OPENERS or not (form in _CLOSERS or leans_back):
            break
        cut += 1
    return cut


def _with_full_stop(words: list[Word], stop: int | None) -> list[Word]:
    """Part a last word from its full stop (*vitamina C.*), unless it has others (*EE. UU.*)."""
    if stop is None:
        return words
    form, start, end = words[stop]
    if not form[:-1].isalpha() or _follows_abbreviation(words, stop, bool):
        return words
    return [*words[:stop], (form[:-1], start, end - 1), (".", end - 1, end), *words[stop + 1 :]]


def _follows_abbreviation(words: list[Word], at: int, test: Callable[[str], bool]) -> bool:
    before = words[at - 1][0] if at else ""
    return before.endswith(".") and before[0].isalpha() and test(before)
