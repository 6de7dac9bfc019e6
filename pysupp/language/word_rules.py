"""The rules of ``morphology.toml`` that look at a word's neighbours, and how they are matched."""

import re
from collections.abc import Iterable
from functools import lru_cache

from msgspec import Struct

from pysupp.language.patterns import check_patterns, either
from pysupp.storage.toml_files import WordList

REACH = 7
"""How many words a rule can see after its own."""

_REACH_OF_EXCEPTIONS = 3
_NO_WORDS = WordList()


class Context(Struct, frozen=True, forbid_unknown_fields=True, kw_only=True):
    """Where a rule holds. Each list has words, ``<tags>`` by their start, or runs of both."""

    before: WordList = WordList()
    after: WordList = WordList()
    across: WordList = WordList()
    unless_then: WordList = WordList()
    unless_after: WordList = WordList()

    def holds(self, previous: str, following: str) -> bool:
        """Whether the rule holds between these ``neighbours``. One word is previous, or none."""
        if self.unless_after and _pattern(self.unless_after).match(previous):
            return False
        if self.after and _pattern(self.after).match(previous):
            return True
        found = _pattern(self.before, self.across).match(following)
        return found is not None and not self.is_exception(following[found.end(1) :])

    def is_exception(self, following: str) -> bool:
        found = _pattern(self.unless_then).search(following)
        return found is not None and following.count("\n", 0, found.start()) < _REACH_OF_EXCEPTIONS


class Homograph(Context, frozen=True, kw_only=True):
    """Forms that two verbs share, such as *fue*, and the neighbours that show the rarer verb."""

    forms: WordList
    lemma: str
    tags: dict[str, str]
    before_moods: WordList = WordList()
    """Moods of a following verb that count as ``before`` does."""


class Selection(Context, frozen=True, kw_only=True):
    """The tags that are left to the words which match a pattern, before the tagger chooses."""

    form: str
    tags: WordList
    only_unknown: bool = False
    only_analysed: bool = False

    def __post_init__(self) -> None:
        check_patterns([self.form])

    @property
    def is_unconditional(self) -> bool:
        return not (self.before or self.after)


def neighbours(words: Iterable[tuple[str, str]]) -> str:
    """Write forms and their tags as a ``Context`` reads them: a line for each."""
    return "".join([f"{form}\t{tag}\n" for form, tag in words]).lower()


@lru_cache(maxsize=256)
def _pattern(runs: WordList, across: WordList = _NO_WORDS) -> re.Pattern[str]:
    """A pattern for any of the runs. Its first group has what it skips on the way."""

    def item(written: str) -> str:
        is_tag = written.startswith("<") and written.endswith(">")
        return rf".*\t{re.escape(written[1:-1])}.*\n" if is_tag else rf"{re.escape(written)}\t.*\n"

    def any_of(runs: WordList) -> str:
        return either("".join(map(item, run.split("+"))) for run in sorted(runs))

    return re.compile(f"(?m)^((?:{any_of(across)})*?)(?:{any_of(runs)})")
