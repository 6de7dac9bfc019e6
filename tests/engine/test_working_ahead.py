"""Prolog parses later batches while Python writes the earlier."""

import io
from itertools import islice

import pytest
from helpers import written

import pysupp
from pysupp import InputError
from pysupp.engine import grammar as engine
from pysupp.model import batching

NOUNS = [f"el/DA0MS0 w{n}/NC{'MF'[n % 2]}S000 de/SPS00 Eva/NP00000" for n in range(40)]


@pytest.fixture(autouse=True)
def small_batches(monkeypatch):
    monkeypatch.setattr(batching, "BATCH_TOKENS", 8)


def read(lines):
    return pysupp.formats.read_string("\n".join(lines), "wordtag")


def as_json(parser, sentences):
    parser.write(sentences, "jsonl", stream := io.BytesIO())
    return stream.getvalue().decode()


@pytest.mark.parametrize("remembered", [5, 10_000])
def test_json_without_nodes_is_that_of_the_nodes(grammar, monkeypatch, remembered):
    monkeypatch.setattr(engine, "MAX_REMEMBERED", remembered)
    parser = grammar("""
        :- chunk('NP', 'a"b'). :- chunk('X', x).
        s ++> <# 'a"b'(_), x, [_] #>*.
        'a"b'(W) ++> ~determiner, <<adjective>>, ^noun[form=W], nothing.
        x ++> preposition, <<'a"b'(_)>>, noun.
        nothing ++> [].
    """)
    lines = [*NOUNS, 'el/DA0MS0 ","marker":"/NCMS000', "de/SPS00 el/DA0MS0 año/NCMS000 Eva/NP00000"]
    assert as_json(parser, read(lines)) == written(parser.stream(read(lines)), "jsonl")


def test_a_stream_that_is_dropped_leaves_the_parser_sound(grammar):
    parser = grammar("s ++> determiner, noun[form=W], {W \\== []}, [_]*.")
    expected = as_json(grammar("s ++> determiner, noun, [_]*."), read(NOUNS))
    for taken in (1, 3, 7):
        assert len(list(islice(parser.stream(read(NOUNS[taken:])), taken))) == taken
    assert as_json(parser, read(NOUNS)) == expected


def test_all_that_came_before_a_fault_comes_out():
    def faulty():
        yield from read(NOUNS)
        raise InputError("a", 1, "broken", "Mend it.")

    found = []
    with pytest.raises(InputError, match="broken"):
        found.extend(pysupp.load().stream(faulty()))
    assert len(found) == len(NOUNS)


def test_many_rules_are_not_tried_one_by_one(grammar):
    rules = "".join(f"np ++> [el], [w{n}], <<[de]>>.\n" for n in range(400))
    parser = grammar(f"s ++> (<# np, [_] #>, !)*. np ++> [el], [w399].\n{rules}", budget=150)
    [sentence] = parser.parse("el/DA0MS0 w398/NC de/SP el/DA0MS0 w399/NC de/SP " * 30)
    assert not sentence.over_budget
    assert [chunk.text for chunk in sentence.chunks[-2:]] == ["el w398 de", "el w399"]
