"""Semantic tokens: the Pygments lexer's, with each name coloured by what it names."""

import re
from collections.abc import Iterator

from pygments.token import Comment, Keyword, Name, Number, Operator, String

from pysupp.integrations.pygments import SugLexer
from pysupp.lsp.positions import Lines
from pysupp.workbench import draft
from pysupp.workbench.draft import Draft

_BY_KIND = {
    draft.RULE: "function",
    draft.CATEGORY: "type",
    draft.PROCEDURE: "method",
    draft.FEATURE: "property",
    draft.LIST: "enum",
}
_BY_TOKEN = {
    Comment.Special: "decorator",
    Comment: "comment",
    Keyword: "keyword",
    Operator: "operator",
    Number: "number",
    String.Regex: "regexp",
    String: "string",
    Name.Variable: "variable",
    Name.Attribute: "property",
    Name.Constant: "enum",
    Name.Function: "function",
}
TYPES = sorted({*_BY_KIND.values(), *_BY_TOKEN.values()})


def encoded(grammar: Draft, lines: Lines) -> list[int]:
    """Five numbers a token, with its position counted from that of the one before."""
    data: list[int] = []
    line = column = 0
    for number, start, length, kind in _tokens(grammar):
        place = lines.range(number, start, length)
        at, size = place.start, place.end.character - place.start.character
        step = at.character - (column if at.line == line else 0)
        data += [at.line - line, step, size, TYPES.index(kind), 0]
        line, column = at.line, at.character
    return data


def _tokens(grammar: Draft) -> Iterator[tuple[int, int, int, str]]:
    """The line, column, length and type of each token. None spans lines."""
    own = (each for each in grammar.mentions if each.place.source is grammar.source)
    named = {each.place.offset: _BY_KIND.get(each.kind) for each in own}
    line = column = 1
    for offset, token, text in SugLexer().get_tokens_unprocessed(grammar.text):
        lexed = (_BY_TOKEN[each] for each in reversed(token.split()) if each in _BY_TOKEN)
        kind = named.get(offset) or next(lexed, None)
        for piece in re.findall(r"\n|.+", text):
            if kind and piece != "\n":
                yield line, column, len(piece), kind
            line, column = (line + 1, 1) if piece == "\n" else (line, column + len(piece))
