"""A Pygments lexer for ``.sug`` files. Pygments finds it by the name ``sug``."""

from typing import ClassVar

from pysupp.core.extras import needs
from sug.clauses import META_RULES
from sug.text import CHARACTER

with needs("pygments"):
    from pygments.lexer import RegexLexer, bygroups, default, include
    from pygments.token import (
        Comment,
        Keyword,
        Name,
        Number,
        Operator,
        Punctuation,
        String,
        Text,
        Whitespace,
    )

__all__ = ["SugLexer"]

_VARIABLE = r"[_A-ZÀ-ÖØ-ÞΑ-ΩА-Я]\w*"
_NAME = r"[^\W\d]\w*"
_FEATURE = rf"(?:{_NAME}|'[^'\n]+')"


class SugLexer(RegexLexer):
    """A lexer for Slot Unification Grammars, and for the plain Prolog that they may hold.

    Example:
        >>> from pygments.lexers import get_lexer_by_name
        >>> next(get_lexer_by_name("sug").get_tokens("np ++> ^noun."))
        (Token.Name.Function, 'np')
    """

    name = "SUG"
    aliases: ClassVar = ["sug"]
    filenames: ClassVar = ["*.sug"]
    mimetypes: ClassVar = ["text/x-sug"]

    tokens: ClassVar = {
        "root": [
            include("layout"),
            (rf"(:-)(\s*)({_NAME})", bygroups(Operator, Whitespace, Keyword.Declaration), "clause"),
            (rf"(?:{META_RULES})(?=\s*\()", Keyword, "clause"),
            (_NAME, Name.Function, "clause"),
            default("clause"),
        ],
        "clause": [
            (r"\.(?=\s|\Z)", Punctuation, "#pop"),
            # Straight after a symbol, brackets hold tests. Anywhere else they hold words.
            (rf"\[(?=\s*{_FEATURE}\s*\\?=)", Punctuation, "tests"),
            (r"\[", Punctuation, "words"),
            (r"\+\+>|-->|<##?|##?>|<<|>>|[⟨〈]{2}|[⟩〉]{2}", Keyword),
            (r"\{ *(?:\d+ *(?:, *\d* *)?|, *\d+ *)\}", Operator),
            include("terms"),
            (_NAME, Name),
            include("signs"),
        ],
        "tests": [(rf"{_FEATURE}(?=\s*\\?=)", Name.Attribute), include("words")],
        "words": [
            (r"\]", Punctuation, "#pop"),
            (r"\[", Punctuation, "words"),
            (r"(?=\.\s)", Text, "#pop"),  # An unclosed bracket spoils only its own clause.
            (r"/(?![*,\]])(?:\\.|[^/\\\n])+/(?=\s*[]|,])", String.Regex),
            (rf"@{_NAME}", Name.Constant),
            (r"\\?==?", Operator),
            include("terms"),
            (_NAME, String.Symbol),
            include("signs"),
        ],
        "layout": [
            (r"\s+", Whitespace),
            (r"%[+-](?=[ \w\[¿¡«]).*", Comment.Special),
            (r"%.*", Comment.Single),
            (r"/\*[\s\S]*?(?:\*/|\Z)", Comment.Multiline),
        ],
        "terms": [
            include("layout"),
            (CHARACTER, String.Char),
            (r"`(?:\\.|[^`\\\n])*+`", String.Backtick),
            (r"0x[0-9a-fA-F]+|\d+(?:\.\d+(?:[eE][-+]?\d+)?)?", Number),
            (r"'(?:\\x[0-9a-fA-F]+\\|\\.|''|[^'\\\n])*+'", String.Single),
            (r'"(?:\\x[0-9a-fA-F]+\\|\\.|""|[^"\\\n])*+"', String.Double),
            (_VARIABLE, Name.Variable),
            (r"(?:is|mod|rem|div|xor)\b(?=\s+[\w(-])", Operator.Word),
        ],
        "signs": [
            (r"[(){},|]", Punctuation),
            (r"=\.\.|:-|\*?->|\\\+|[\\=@][\\=@:<>]*|[-+*/^<>~:?#&$!;]", Operator),
        ],
    }
