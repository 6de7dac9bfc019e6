"""How text reaches Prolog: the one writer that escapes it, and the folding of letter case."""

import re
import unicodedata

_ESCAPED = r"\\(?:x[0-9a-fA-F]+\\|[0-7]+\\|[\s\S])"
QUOTED_TEXT = "|".join(rf"{m}(?:{_ESCAPED}|{m}{m}|[^{m}\\\n])*{m}" for m in "'\"`")
CHARACTER = rf"0'(?:{_ESCAPED}|''|[^\\'\n])"
"""Regular expressions for an atom or a string in quotes, and for a character's code."""

_ESCAPE = re.compile(
    r"\\(?:x([0-9a-fA-F]+)\\?|u([0-9a-fA-F]{4})|U([0-9a-fA-F]{8})|([0-7]+)\\?|(c\s*|\n)|(.))"
)
_ESCAPES = dict(zip("abefnrstv\\'\"`", "\a\b\x1b\f\n\r \t\v\\'\"`", strict=True))
_LONGEST_WORD = 500
_BARE = re.compile(r"[a-z][a-zA-Z0-9_]*")
_INTEGER = re.compile(r"0|[1-9][0-9]{0,17}")
# Bare, these would be read as operators.
_OPERATORS = frozenset(
    {"as", "discontiguous", "div", "divmod", "dynamic", "initialization", "is", "meta_predicate"}
    | {"mod", "module_transparent", "multifile", "public", "rdiv", "rem", "table", "tdiv"}
    | {"thread_initialization", "thread_local", "tnot", "volatile", "xor"}
)


def quote(text: str, mark: str = "'") -> str:
    """``text`` as a Prolog atom, or as a string if ``mark`` is a double quote."""
    if mark == "'" and _BARE.fullmatch(text) and text not in _OPERATORS:
        return text
    escaped = text.replace("\\", "\\\\").replace(mark, "\\" + mark)
    if not escaped.isprintable():
        escaped = "".join(c if c.isprintable() else _escape(ord(c)) for c in escaped)
    return mark + escaped + mark


def _escape(code: int) -> str:
    is_surrogate = 0xD800 <= code <= 0xDFFF
    return f"\\x{0xFFFD if is_surrogate else code:x}\\"


def unquoted(text: str) -> str:
    """What a text in quotes says. ``ValueError`` holds an escape that Prolog does not have."""

    def unescape(escape: re.Match[str]) -> str:
        digits, octal = escape[1] or escape[2] or escape[3], escape[4]
        if (digits or octal) and (code := int(digits or octal, 16 if digits else 8)) <= 0x10FFFF:
            return chr(code)
        if escape[5] or escape[6] in _ESCAPES:
            return _ESCAPES.get(escape[6], "")
        raise ValueError(escape[0])

    mark = text[0]
    inner = re.sub(rf"({_ESCAPED})|{mark}{mark}", lambda m: m[1] or f"\\{mark}", text[1:-1])
    return _ESCAPE.sub(unescape, inner)


def feature_value(text: str) -> str:
    """A feature's value as a Prolog term: ``3`` is a number, and anything else an atom."""
    return text if _INTEGER.fullmatch(text) else quote(text)


def fold(text: str) -> str:
    """The form in which words, lemmas and tags are compared."""
    return text.lower() if text.isascii() else composed(text.lower())


def composed(word: str) -> str:
    """A word in NFC. Sorting marks takes quadratic time, so one that no language has is left."""
    return word if len(word) > _LONGEST_WORD else unicodedata.normalize("NFC", word)
