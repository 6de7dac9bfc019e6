"""The manual explains every key that the resolvers read."""

from pathlib import Path

import pytest
from msgspec import inspect

from pysupp.language.clause_grammar import ClauseGrammar, Constraint
from pysupp.language.resolution_data import ResolutionData
from pysupp.resolution.arguments import constraints

PAGE = (Path(__file__).parents[2] / "docs" / "language-files.md").read_text("utf-8")


def keys(shape):
    for field in inspect.type_info(shape).fields:
        inner = getattr(field.type, "fields", None)
        yield from (f"{field.name}.{each.name}" for each in inner) if inner else [field.name]


@pytest.mark.parametrize("shape", [ResolutionData, ClauseGrammar])
def test_every_key_is_explained(shape):
    assert [key for key in keys(shape) if f"`{key}`" not in PAGE] == []


def test_the_names_of_constraints_are_those_of_the_rules():
    rules = constraints._WITH_PREPOSITION + constraints._WITHOUT_PREPOSITION
    assert {rule.__name__[1:] for rule in rules} == set(Constraint.__args__)
