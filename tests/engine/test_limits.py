"""Long, deep and hard sentences. Work is counted in inferences, by the budget, and never timed."""

import json

import pytest
from helpers import chunks, first, leaves, written

import pysupp
from pysupp.engine import grammar as engine

NOUN = "la/DA0FS0 casa/NCFS000"
PER_WORD = 120


@pytest.mark.slow
@pytest.mark.parametrize("size", [200, 3000])
@pytest.mark.parametrize(
    "joint", ["de/SPS00", "en/SPS00", "y/CC", ",/Fc", "que/PR0CN000 ve/VMIP3S0"]
)
@pytest.mark.parametrize("ending", ["", f"y/CC {NOUN}", "arde/VMIP3S0"])
def test_work_grows_in_proportion_to_length(size, joint, ending):
    sentence = first(pysupp.load(budget=PER_WORD), f"{f' {joint} '.join([NOUN] * size)} {ending}")
    assert not sentence.over_budget
    assert sum(chunk.label == "NP" for chunk in sentence.chunks) >= size


@pytest.mark.parametrize(
    "word", ["una/DI0FS0", "verde/AQ0CS0", "tan/RG", "nunca/RG", "se/P0000000"]
)
def test_a_run_of_words_that_leads_nowhere_is_read_once(word):
    assert not first(pysupp.load(budget=PER_WORD), f"{word} " * 3000).over_budget


@pytest.mark.slow
def test_a_chain_of_rules_may_be_of_any_length(grammar):
    arrows = ("-->", "++>")
    rules = [f"r{i} {arrows[i > 600]} r{i + 1}, <<adjective>>." for i in range(1200)]
    sentence = first(grammar("\n".join([*rules, "r1200 ++> noun."])), "sol/NC")
    assert sentence.tree.find("r1200").text == "sol"


def test_many_conjuncts_are_one_flat_list():
    sentence = first(pysupp.load(), f"{' ,/Fc '.join([NOUN] * 1999)} y/CC {NOUN}")
    assert len(sentence.tree.find("np").conjuncts) == 2000


@pytest.mark.parametrize("format", [name for name in pysupp.formats.WRITERS if name != "term"])
@pytest.mark.slow
def test_a_very_deep_tree_can_be_written(format):
    sentence = first(pysupp.load(resolve=format == "ud"), " de/SPS00 ".join([NOUN] * 2000))
    assert written([sentence], format).count("casa") >= 2000


def test_past_its_budget_a_sentence_keeps_what_it_can(grammar):
    parser = grammar("""
        s ++> <# hard, np, [_] #>*.
        hard ++> [a], { repeat }, [never].
        np ++> determiner, ^noun.
    """)
    with pytest.warns(pysupp.SuppWarning, match="1 sentence ran over .* <string>:1"):
        hard, easy = parser.parse(f"{NOUN} {'a/SP ' * 60} {NOUN}\n{NOUN}").sentences
    assert (hard.over_budget, easy.over_budget) == (True, False)
    assert chunks(hard) == [("NP", "la casa")] * 2
    assert leaves(hard) == list(range(64))
    assert json.loads(written([hard], "jsonl"))["over_budget"] is True


@pytest.mark.parametrize("body", ["loop", "loop, fail"])
def test_a_procedure_that_never_ends_is_stopped(grammar, body):
    with pytest.warns(pysupp.SuppWarning, match="budget"):
        sentence = first(grammar(f"s ++> noun, {{ loop }}. loop :- {body}."), "sol/NC")
    assert sentence.tree.slots[0].is_loose


@pytest.mark.slow
@pytest.mark.parametrize(
    "rules",
    [
        "np(up(X)) ++> np(X), <<adverb>>. np(low) ++> noun.",
        "np[sem=f(X, X)] ++> np[sem=X], <<adverb>>. np[sem=a] ++> noun.",
        "s(T) ++> noun, {d(60, T)}. d(0, z) :- !. d(N, T-T) :- succ(M, N), d(M, T).",
        "s(T) ++> noun, {T = f(T)}.",
        "s ++> noun, {double(a)}. double(A) :- atom_concat(A, A, B), double(B).",
    ],
)
def test_a_term_that_grows_without_end_is_stopped(grammar, rules):
    with pytest.warns(pysupp.SuppWarning, match="budget"):
        assert first(grammar(rules), "sol/NC").tree.slots[0].is_loose


def test_the_search_for_every_parse_has_a_budget_too(grammar):
    parser = grammar("s ++> [a]*, { repeat, fail }.")
    with pytest.raises(pysupp.InputError, match="budget"):
        list(parser.parses("a/SP " * 60))


def test_results_survive_the_tables_starting_afresh(monkeypatch):
    lines = [f"{NOUN} w{i}/AQ0FS0 arde/VMIP3S0" for i in range(5)]
    expected = [first(pysupp.load(), line).root for line in lines]
    monkeypatch.setattr(engine, "MAX_REMEMBERED", 3)
    parser = pysupp.load()
    assert [first(parser, line).root for line in lines] == expected
