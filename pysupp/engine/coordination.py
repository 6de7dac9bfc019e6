"""The features of a coordination, by the one rule that grammars use: ``sug_combined/3``."""

from collections.abc import Iterable, Mapping
from functools import lru_cache

from pysupp.engine import prolog
from sug.program import AGREEMENT
from sug.text import feature_value

Values = tuple[str | None, ...]
"""A conjunct's value for each feature of ``AGREEMENT``."""


def coordinate(conjuncts: Iterable[Mapping[str, str]], is_additive: bool) -> dict[str, str]:
    """The gender, number and person of a coordination whose conjuncts have these features."""
    distinct = frozenset([tuple(map(features.get, AGREEMENT)) for features in conjuncts])
    return _combined(distinct, is_additive)


@lru_cache(maxsize=4096)
def _combined(conjuncts: frozenset[Values], is_additive: bool) -> dict[str, str]:
    terms = (",".join(feature_value(v) if v else "_" for v in values) for values in conjuncts)
    request = f"combine([{','.join(f'a({term})' for term in terms)}],{str(is_additive).lower()})"
    values = map(prolog.text, prolog.run(lambda: prolog.ask(request)))
    return {name: value for name, value in zip(AGREEMENT, values, strict=True) if value}
