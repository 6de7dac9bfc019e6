"""The signs that text has been decoded by the wrong encoding, by us or by an earlier program."""

import re
from contextlib import suppress

# What DOS, Macintosh and non-Latin code pages look like when they are taken for Windows-1252.
_PLAIN_SIGNS = r"[a-z][‚‡Ž¢£¤][a-z]|[a-z]ci—n\b|[°-º¼-ÿ]{5}|¨[¡-º]"
# DOS and the Macintosh have accents where Windows has signs, and quotes where it has capitals.
_SIGNS_IN_PLACE_OF_ACCENTS = (
    r"[a-z][‡ŽŸ‚¢£¤]|[‡‚¢£¤ƒ„][a-z]{2}|\bƒl\b|[a-z]¡[a-z]|[a-z]Õ[a-z]|[a-z.,!?][ÓÈ](?!\w)"
    r"|(?<!\w)[ÀÁÇÒ][A-Z][a-z]"
)
# English has these too, as in "male–only" and "wait— no", and French has "sœur".
_SIGNS_IN_SPANISH = r"[aeiou]–[aeiou]|[a-z]—[a-z]|^[^—\n]*[a-z]—|^[^‘\n]*[a-z]’(?!\w\w\w)|œ(?!u|il)"
_SPANISH = r"(?i)\b(el|la|los|las|un|una|que|de|en|es|se|y)\b"
_ENGLISH = r"(?i)\b(the|and|of|to|you|is|it|was|that|i)\b|n’t\b"

# A character in UTF-8 is a leading byte and up to three more, here as Windows-1252 or Latin-1.
_AS_WINDOWS = {byte: bytes([byte]).decode("cp1252", "ignore") for byte in range(0x80, 0xA0)}
_AS_LATIN_1 = {ord(sign): byte for byte, sign in _AS_WINDOWS.items() if sign}
_MORE = f"[\x80-\xbf{''.join(_AS_WINDOWS.values())}]"
_TWICE_ENCODED = f"[Â-ÅÆË]{_MORE}|[âï]{_MORE}{{2}}|ð{_MORE}{{3}}"
_PLAINLY_TWICE = f"[a-z]Ã{_MORE}|Ã[¡©\xad³º±¼‰ƒ‘š\x81\x8d]|Â[¿¡«»ºª°]|â(€|\x80){_MORE}|ï»¿"


def has_usual_accents(text: str) -> bool:
    """Whether text has accented letters that no other code page would have given by mistake."""
    return bool(re.search("[àáãäçéíñóöúü]", text))


def sign_of_other_code_page(text: str, is_trusted: bool) -> int | None:
    """Where text that was decoded as Windows-1252 first shows that it is something else.

    If its file ``is_trusted``, as it has had the usual accents, only the plainest signs count.
    """
    found = re.search(_PLAIN_SIGNS, text)
    if not (found or is_trusted or has_usual_accents(text)):
        found = re.search(_SIGNS_IN_PLACE_OF_ACCENTS, text)
        if not found and re.search(_SPANISH, text) and not re.search(_ENGLISH, text):
            found = re.search(_SIGNS_IN_SPANISH, text, re.M)
    return found.start() if found else None


def sign_of_double_encoding(text: str) -> int | None:
    """Where text first shows that its UTF-8 was encoded again, as *niÃ±a* does."""
    is_suspect = any(lead in text for lead in ("Ã", "Â", "â", "ï»¿"))
    return found.start() if is_suspect and (found := re.search(_PLAINLY_TWICE, text)) else None


def without_double_encoding(text: str) -> str:
    """Mend the lines that show a sign of it, however often they were encoded."""
    lines = re.split("(?<=\n)", text)
    for at, line in enumerate(lines):
        while sign_of_double_encoding(line) is not None:
            line, before = re.sub(_TWICE_ENCODED, _decoded, line), line
            if line == before:
                break
        lines[at] = line
    return "".join(lines)


def _decoded(found: re.Match[str]) -> str:
    with suppress(UnicodeError):
        return found[0].translate(_AS_LATIN_1).encode("latin-1").decode()
    return found[0]
