"""Spelling a query of CQL, the language of many concordancers, as a pattern."""

import re

from sug.text import quote

_VALUE = r"""(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')"""
_TEST = re.compile(rf"(!?)\s*(\w+)\s*(!?)==?\s*({_VALUE})\s*(?:%[cd]+)?")
_WORD = re.compile(
    rf"""(?<![\w'])(?:(?P<label>\w+):)?
        (?: \[ (?P<tests>(?:\s*{_TEST.pattern}\s*[&|]?)*) \s*\] | (?<!=)(?P<form>"[^"]*") )
        (?P<times>[?*+]|\{{[\d, ]+\}})? (?P<gap>\s*(?=[\["]|\w+:))?""",
    re.VERBOSE,
)
_FIELDS = {"word": "form", "lc": "form", "pos": "tag", "upos": "tag", "lemma_lc": "lemma"}


def as_pattern(query: str) -> str | None:
    """``word[lemma=gato], [_]`` for ``[lemma="gato"] []``. None if there is no such test."""
    if not any(word["tests"] for word in _WORD.finditer(query)):
        return None
    return _WORD.sub(_word, query.strip().removesuffix(";"))


def _word(word: re.Match[str]) -> str:
    if word["form"]:
        text = f"[{_values(word['form'])}]"
    elif word["tests"]:
        text = _tested(word["tests"])
    else:
        text = "[_]"
    if label := word["label"]:
        text = f"{'W' + label if label[0].isdigit() else label[0].upper() + label[1:]}:{text}"
    text = f"<<{text}>>" if word["times"] == "?" else text + (word["times"] or "")
    return text if word["gap"] is None else f"{text}, "


def _tested(tests: str) -> str:
    """A word with tests, of which ``&`` joins some and ``|`` parts the alternatives."""
    branches: list[list[str]] = [[]]
    for test in _TEST.finditer(tests):
        denied, name, unequal, value = test.groups()
        sign = "=" if denied == unequal else "\\="
        branches[-1].append(f"{quote(_FIELDS.get(name, name))}{sign}{_values(value)}")
        if tests.startswith("|", test.end()):
            branches.append([])
    words = [f"word[{', '.join(branch)}]" for branch in branches]
    return words[0] if len(words) == 1 else f"<# {', '.join(words)} #>"


def _values(quoted: str) -> str:
    """In CQL every value is a regular expression, though most are plain words."""
    value = quoted[1:-1]
    if re.search(r"[.*+?()\[\]{}\\^$]", value):
        return "/" + value.replace("/", "\\/") + "/"
    return "|".join(x if x.isalpha() and x.islower() else quote(x) for x in value.split("|"))
