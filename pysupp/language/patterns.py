"""The regular expressions of a language's files: checking them, and making one of several."""

import re
from collections.abc import Iterable
from functools import partial

_NEVER = "(?!)"
_GROUP_REFERENCE = re.compile(
    r"""(?x) \\[0-7]{3} | \[\^?\]?(?:\\.|[^]\\])*\]   # An octal escape or a set refers to no group.
      | (?P<before_number> \\ | \(\?\( ) (?P<number> [1-9]\d? )
      | (?P<before_name> \(\?(?:P[<=]|\() ) | \\."""
)


def check_patterns(patterns: Iterable[str]) -> None:
    """Refuse a pattern that cannot be part of a larger one."""
    for pattern in patterns:
        try:
            re.compile(f"(?:{pattern})")
        except re.error as error:
            raise ValueError(f"'{pattern}' is no pattern: {error.msg}") from None


def check_replacements(rules: Iterable[tuple[str, str]]) -> None:
    """Refuse a faulty pattern, or a replacement that names a group which its pattern lacks."""
    for pattern, replacement in rules:
        try:
            re.compile(pattern).sub(replacement, "")
        except (re.error, IndexError) as error:
            raise ValueError(f"'{pattern}' is a faulty rule: {error}") from None


def either(patterns: Iterable[str], groups_before: int = 0) -> str:
    """A pattern for any of these, each of which still refers to its own groups.

    ``groups_before`` is how many groups will precede the result in a larger pattern.
    """
    choices = []
    for pattern in patterns:
        choices.append(f"(?:{_GROUP_REFERENCE.sub(partial(_shifted, groups_before), pattern)})")
        groups_before += re.compile(pattern).groups
    return "|".join(choices) or _NEVER


def _shifted(groups_before: int, found: re.Match[str]) -> str:
    if found["number"]:
        return f"{found['before_number']}{int(found['number']) + groups_before}"
    return f"{found[0]}_{groups_before}_" if found["before_name"] else found[0]


def abbreviations_pattern(in_any_case: Iterable[str], exact: Iterable[str]) -> str:
    """A pattern for abbreviations, which a list may give with or without their full stop."""

    def pattern(words: Iterable[str]) -> str:
        longest_first = sorted((word.removesuffix(".") for word in words), key=len, reverse=True)
        return "|".join(map(re.escape, filter(None, longest_first))) or _NEVER

    return f"(?:(?i:{pattern(in_any_case)})|{pattern(exact)})"
