"""Each linguistic rule has a minimal pair in ``pairs/``: one case where it holds, and one not.

A case is three lines: tagged sentences, what the stub of a model thinks of them, and the result.
"""

from pathlib import Path

import pytest
from resolution_stub import resolved, summary

import pysupp


def pairs():
    for path in sorted(Path(__file__).with_name("pairs").rglob("*.txt")):
        for block in path.read_text("utf-8").strip().split("\n\n"):
            title, *lines = block.splitlines()
            cases = list(zip(lines[::3], lines[1::3], lines[2::3], strict=True))
            language = "en" if path.parent.name == "en" else "es"
            yield pytest.param(language, cases, id=f"{path.stem}: {title.lstrip('# ')}")


@pytest.fixture(scope="module")
def parsers():
    return {name: pysupp.load(name) for name in ("es", "en")}


@pytest.mark.parametrize(("language", "cases"), list(pairs()))
def test_a_rule_tells_its_pair_apart(parsers, language, cases):
    plain = parsers[language]
    found = [summary(resolved(plain, tagged, arcs.strip())) for tagged, arcs, _ in cases]
    assert found == [expected.removeprefix("  =>").strip() for _, _, expected in cases]
    assert len(set(found)) == len(found) > 1
