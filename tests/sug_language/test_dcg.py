"""Definite clause grammars, and the terms that they build."""

import json
import subprocess
from pathlib import Path

import pytest
from dcg_trial import trial
from helpers import brackets, first, written

import pysupp
from pysupp import Term, Variable
from pysupp.workbench import check, run_examples

TEXTBOOK = """
:- module(logic, [s/3, op(500, xfy, &)]).
:- use_module(library(lists)).
:- op(510, xfy, =>).
:- discontiguous n//2.
s(F) --> np(N, P, F), vp(N, P).
np(N, X^Scope, F) --> det(N, X, Kind, Scope, F), n(N, X^Kind).
vp(N, X^F) --> [W], { verb_rule(W, N, Name), F =.. [Name, X] }.
det(sg, X, K, S, all(X, K => S)) --> [every] | [each].
det(_, X, K, S, some(X, K & S)) --> [some].
n(sg, X^table(X)) --> [table].
n(pl, X^table(X)) --> "tables".
verb_rule(falls, sg, fall).
verb_rule(fall, pl, fall).
parse(Words, F) :- phrase(s(F), Words).
"""


def terms(parser, text, **options):
    return [parse.parsed_as for parse in parser.parses(text, format="words", **options)]


@pytest.fixture
def dcg(grammar):
    return lambda text, **options: grammar(f":- tagset(none).\n{text}", **options)


@pytest.mark.slow
def test_random_grammars_mean_what_they_mean_to_phrase(tmp_path):
    counts = trial(range(10), tmp_path)
    assert counts["parsed"] > counts["ambiguous"] > 15


def test_a_textbook_grammar_builds_its_formula(dcg):
    parser = dcg(TEXTBOOK)
    sentence = first(parser, "Every table falls", format="words")
    x = Variable("A")
    assert sentence.term == Term(
        "s", (Term("all", (x, Term("=>", (Term("table", (x,)), Term("fall", (x,)))))),)
    )
    assert sentence.tree.term == sentence.term
    assert written([sentence], "term") == "s(all(A,(table(A)=>fall(A)))).\n"
    assert terms(parser, "some tables fall") == ["s(some(A,&(table(A),fall(A))))"]
    assert terms(parser, "some tables falls") == []


def test_a_start_symbol_may_have_arguments(dcg):
    parser = dcg(TEXTBOOK)
    assert terms(parser, "some tables", start="np(pl, x^y, some(_, _ & Y))") == [
        "np(pl,x^y,some(x,&(table(x),y)))"
    ]
    assert terms(parser, "some tables", start="np(sg, _, _)") == []
    for start, remedy in [("np(sg)", r"np\(_, _, _\)"), ("np(", "such as"), ("nnp(a)", "'np'")]:
        with pytest.raises(pysupp.SuppError, match=remedy):
            terms(parser, "some", start=start)


@pytest.mark.parametrize(
    "term",
    [
        "f(mod(man,tall), table(x), is(a,b))",
        "f((table) - x, (a,b), (a:-b), {a,b}, -(1), -(-(1)), 1 - -1, - a, \\+ a, (-))",
        "f([a|T], T, _, '[]', [], 'a b', \"a b\", 'é\\n', `ab`, 0' , 1.0e10, 0b11, '$VAR'(1))",
        "f(phrase(np, X, [a]), word(a,b,c,d,e,f,g,h), terminal(X))",
    ],
)
def test_prolog_reads_back_the_term_that_was_built(dcg, tmp_path, term):
    sentence = first(dcg(f"s(F) --> [a], {{F = {term}}}."), "a", format="words")
    lines = [written([sentence], "term"), f"{sentence.term}.\n", f"s({term}).\n"]
    (tmp_path / "terms").write_text("".join(lines) + written([sentence], "prolog"), "utf-8")
    goal = """open(terms, read, S, [encoding(utf8)]), maplist(read(S), [A, B, C, _, D]),
        D = sentence(_, _, ss(s, _, _, Details, _), _), memberchk(arguments=[E], Details),
        maplist(=@=(C), [A, B, s(E)])"""
    done = subprocess.run(["swipl", "-g", goal, "-t", "halt"], cwd=tmp_path, check=False)
    assert done.returncode == 0, lines


def test_terms_in_json_and_in_brackets(dcg):
    parser = dcg("s(mod(man, 'A b'), [1, 2.5, X, X], \"t\") ++> [a].")
    line = written(parser.parse("a", format="words"), "jsonl")
    variable = {"variable": "A"}
    assert json.loads(line)["term"]["arguments"] == [
        {"name": "mod", "arguments": ["man", "A b"]},
        [1, 2.5, variable, variable],
        {"string": "t"},
    ]
    [saved] = pysupp.formats.read_string(line)
    assert saved.term.arguments[0] == Term("mod", ("man", "A b"))
    assert brackets(parser, "a", format="words") == "[s(mod(man,'A b'),[1,2.5,A,A],\"t\") a]"


def test_a_term_may_be_very_deep(dcg):
    parser = dcg("s(T) --> [a], {f(3000, T)}. f(0, z) :- !. f(N, f(T)) :- succ(M, N), f(M, T).")
    sentence, text = first(parser, "a", format="words"), "f(" * 3000 + "z" + ")" * 3000
    assert str(sentence.term) == f"s({text})"
    assert f"arguments=[{text}]" in written([sentence], "prolog")
    [saved] = pysupp.formats.read_string(written([sentence], "jsonl"), "jsonl")
    assert saved.parsed_as == sentence.parsed_as


def test_a_sentence_with_no_complete_parse_has_no_term(dcg):
    document = dcg("s --> [a], [b].").parse("a b\na b c", format="words")
    with pytest.warns(pysupp.SuppWarning, match="1 sentence has no complete parse.*:2"):
        assert written(document, "term") == "s.\n"
    assert [sentence.term for sentence in document] == [Term("s"), None]


def test_operators_stay_within_their_grammar(dcg, tmp_path):
    (tmp_path / "ops.sug").write_text(":- op(200, xfy, and). :- op(100, yf, twice). t(mod) --> [].")
    parser = dcg(":- op(0, yfx, mod). :- include(ops). s(a and b twice) --> [a], t(_).")
    assert terms(parser, "a") == ["s(and(a,twice(b)))"]
    assert terms(dcg("s(N) --> [a], {N is 7 mod 4}."), "a") == ["s(3)"]
    with pytest.raises(pysupp.GrammarError, match=r"'&' is no operator(.|\n)*op\(500, xfy, &\)"):
        dcg("s(a & b) --> [a].")
    (tmp_path / "ops.sug").write_text("t(a and b) --> [].")
    with pytest.raises(pysupp.GrammarError, match=r"ops\.sug:1:5"):
        dcg(":- op(200, xfy, and). :- include(ops).")


def test_terms_that_only_sug_reads_keep_their_meaning(dcg):
    parser = dcg(
        "s(X, Y, f (a), table (b, c)) ++> [a], {X=-1, Y is 2*-3, \\+\\+true, \\+(true, fail)}."
    )
    assert terms(parser, "a") == ["s(-1,-6,f(a),table(b,c))"]


def test_the_forms_mix_with_those_of_sug(grammar):
    parser = grammar("""
        s ++> several(np), (peek(va) -> ^verb ; <<adverb>>, verb[tense=past]), several(adverb).
        np ++> (~determiner | []), ^noun.
        several(P) --> P, !, several(P) ; [].
        peek(W), [W] --> [W].
    """)
    sentence = first(parser, "el/DA0MS0 sol/NCMS000 mar/NC va/VMIP3S0 ya/RG")
    assert written([sentence], "brackets") == "[s [np el sol] [np mar] va ya]\n"
    assert sentence.tree.head.form == "va"
    assert first(parser, "sol/NC sale/VMIP3S0").term is None


def test_signs_may_be_words_and_names(dcg):
    parser = dcg("s(N) --> ..., [+], [N]. ... --> [] | [_], ... .")
    assert terms(parser, "a + b + c") == ["s(c)"]


def test_a_condition_commits_under_left_recursion(dcg):
    parser = dcg("s ++> (e -> [] ; [x]). e ++> e, e. e ++> [a].")
    assert len(terms(parser, "a a a")) == 1
    assert len(terms(parser, "a a a", start="e")) == 2


def test_a_word_that_pushback_makes_up_stays_out_of_the_tree(dcg):
    parser = dcg("s ++> aux, neg, [here]. aux, [not] --> [isnt]. neg ++> n. isWord(not, n).")
    assert brackets(parser, "isnt here", format="words") == "[s isnt here]"


def test_a_string_matches_the_words_that_spell_it(dcg):
    parser = dcg('s --> "sin embargo".')
    texts = ["Sin embargo", "sin_embargo", "sin", "sin embargos"]
    assert [len(terms(parser, text)) for text in texts] == [1, 1, 0, 0]
    assert terms(dcg(':- set_prolog_flag(double_quotes, chars). s("x") --> "ab".'), "a b") == [
        "s([x])"
    ]


def test_a_goal_can_run_rules_on_a_list_of_its_own(dcg):
    parser = dcg("""
        :- use_module(library(dcg/basics)).
        :- dynamic seen/1.
        s(N, U) --> [W], {\\+ seen(W), atom_codes(W, Cs), phrase((integer(N), name(U)), Cs)}.
        name(metres) --> blanks, "m", eos.
        blanks --> "-".
    """)
    assert [terms(parser, text) for text in ("12-m", "12m")] == [["s(12,metres)"], []]


def test_a_goal_may_call_an_argument_of_its_rule(dcg):
    parser = dcg("s(W) --> such(vowel, W). such(Test, W) --> [W], {call(Test, W)}. vowel(a).")
    assert [terms(parser, text) for text in "ab"] == [["s(a)"], []]


def test_a_rule_does_not_hide_a_library_predicate_from_a_goal(dcg):
    assert terms(dcg("s(X) --> last, {last([a, b], X)}. last --> [a]."), "a") == ["s(b)"]


def test_a_feature_may_hold_a_term(dcg):
    parser = dcg("""
        isWord(dog, n[agr=agr(sg, 3), sem=X^dog(X)]). isWord(dogs, n[agr=agr(pl, 3), takes=[]]).
        s(P)[sem=the(P)] ++> n[agr=agr(_, 3), agr\\=agr(pl, _), sem=P].
    """)
    sentence = first(parser, "dog", format="words")
    assert sentence.tree.features["sem"] == "the(A^dog(A))"
    assert "agr=agr(sg,3)" in written([sentence], "prolog")
    assert terms(parser, "dogs") == []


@pytest.mark.parametrize(
    "rules",
    [
        "s --> {B = {open(F, write, _)}}, B.",
        "s --> [_], {B = open(F, write)}, call(B).",
        "s --> go. go(L, L) :- B = true, call(B), open(F, write, _).",
        "s --> run(open(F, write, _)). run(G, L, L) :- call(G).",
        "s --> t(lists:{open(F, write, _)}). t(B) --> B.",
        "s --> t(system:open(F, write)). t(P) --> {call(P, _)}.",
        "s --> t(_). t(G) --> {G = user:open(F, write, _), G}.",
        "s --> {phrase(t, [])}. t --> {open(F, write, _)}.",
        "s --> {sug_call({open(F, write, _)}, _, _, _, [], _)}, t([]). t(X) --> X.",
        "s --> [_]. (t => open(F, write, _)).",
        "s --> [_]. :- dynamic sug_word/3.",
        "s --> [_]. :- set_prolog_flag(occurs_check, true).",
        "s --> [_]. :- use_module(F).",
    ],
)
def test_the_sandbox_holds(dcg, tmp_path, rules):
    path = tmp_path / "touched"
    with pytest.raises(pysupp.SuppError, match=r"sandbox|neither|reserved|a grammar can"):
        dcg(rules.replace("F", f"'{path}'")).parse("a", format="words")
    assert not path.exists()


@pytest.mark.parametrize(
    ("rule", "remedy"),
    [
        ("s --> [N], {number(N)}.", "atom_number"),
        ("s --> [e-mail].", "in quotes"),
        ('s --> [a], " ", [b].', "Remove it"),
    ],
)
def test_what_no_word_can_match_is_warned_of(tmp_path, rule, remedy):
    (tmp_path / "g.sug").write_text(rule)
    assert [remedy in warning for warning in check(tmp_path / "g.sug")] == [True]


@pytest.mark.slow
def test_the_example_answers_questions():
    path = Path(__file__).parents[2] / "examples" / "quantifiers.sug"
    assert run_examples(path, included=False).failures == ()
    text = "¿Cada gato come pescado? ¿Ningún perro come carne? ¿Quién no duerme?"
    answers = [sentence.term.arguments[1] for sentence in pysupp.load(path).parse(text)]
    assert answers == ["yes", "no", ["Luna", "Sultán", "sardina", "chuleta"]]
