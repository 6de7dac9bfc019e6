"""What each form of the language means, beyond what the oracle covers."""

from pathlib import Path

import pytest
from helpers import brackets, chunks, every_parse, first

import pysupp
from pysupp.workbench import run_examples

WORDS = "basicWord([n, v]). isWord(a, n). isWord(b, v). isWord(c, [n, v]).\n"
COORDINATED = "coordinated(np, simple). simple ++> <<~determiner>>, ^noun."


@pytest.mark.parametrize("optional", ["<< n >>", "⟨⟨ n ⟩⟩", "<<n>>"])
def test_an_absent_optional_is_an_empty_slot(grammar, optional):
    parser = grammar(f"{WORDS}s ++> {optional}, v.")
    assert [(s.category, s.text) for s in first(parser, "b").tree.slots] == [("n", ""), ("v", "b")]
    assert [s.text for s in first(parser, "a b").tree.slots] == ["a", "b"]


def test_a_label_gives_procedures_the_slot_structure(grammar):
    parser = grammar("""
        s ++> << L : np >>, verb, { var(L) -> true ; is_long(L) }.
        np ++> determiner, ^noun.
        is_long(Phrase) :-
            category(Phrase, np), slots(Phrase, [_, _]), feature(Phrase, gender, feminine),
            words(Phrase, ['La', Noun]), atom_length(Noun, Length), Length > 4.
    """)
    assert every_parse(parser, "La/DA0FS0 barca/NCFS000 va/VMI") == ["[s [np La barca] va]"]
    assert every_parse(parser, "La/DA0FS0 ola/NCFS000 va/VMI") == []
    assert every_parse(parser, "va/VMI") == ["[s va]"]


def test_arguments_unify_and_are_kept(grammar):
    parser = grammar("""
        isWord(this, [det(sing), pron(sing)]). isWord(sheep, n(_)). isWord(dogs, n(plur)).
        np (Number) ++> det (Number), n (Number).
    """)
    assert first(parser, "this sheep").tree.arguments == ("sing",)
    assert every_parse(parser, "this dogs") == []


def test_a_terminal_ignores_case_and_a_variable_takes_the_spelling(grammar):
    parser = grammar("s(W) ++> [de|del, 'Él'], [W].")
    assert first(parser, "DE/SP E\u0301l/PP Más/RG").tree.arguments == ("'Más'",)


def test_tests_on_lemmas_tags_and_features(grammar):
    parser = grammar(
        "s ++> word[tag=rg], verb[lemma=ir|ser|dar, tense\\=past], noun[number=plural]."
    )
    rows = "ya ya RG\n{} ir {}\ncrisis crisis NCFN000\n"
    assert len(every_parse(parser, rows.format("va", "VMIP3S0"))) == 1
    assert every_parse(parser, rows.format("fue", "VMIS3S0")) == []


def test_a_feature_outside_agreement_must_be_stated_to_match(grammar):
    assert every_parse(grammar("s ++> verb[tense=past]."), "ir/VMN0000") == []


def test_agreement_fills_in_what_a_word_leaves_unstated(grammar):
    parser = grammar("np ++> ~determiner, ^noun, ~adjective*.")
    tree = first(parser, "las/DA0FP0 crisis/NCCN000 graves/AQ0CP0").tree
    assert (tree.features["gender"], tree.features["number"]) == ("feminine", "plural")
    assert tree.head.form == "crisis"
    assert every_parse(parser, "las/DA0FP0 crisis/NCCN000 grave/AQ0CS0") == []


def test_a_rule_can_state_a_feature_of_its_own(grammar):
    parser = grammar("np[number=plural, kind=pair] ++> noun, [con], noun.")
    features = first(parser, "pan/NCMS000 con/SP vino/NCMS000").tree.features
    assert (features["number"], features["kind"], features["gender"]) == (
        "plural",
        "pair",
        "masculine",
    )


@pytest.mark.parametrize(
    ("text", "gender", "number"),
    [
        ("perro/NCMS000 y/CC gata/NCFS000", "masculine", "plural"),
        ("perra/NCFS000 ,/Fc rata/NCFS000 y/CC gata/NCFS000", "feminine", "plural"),
        ("perra/NCFS000 o/CC gata/NCFS000", "feminine", "singular"),
        ("perra/NCFS000 o/CC gatos/NCMP000", "masculine", "plural"),
    ],
)
def test_coordination_combines_features(grammar, text, gender, number):
    tree = first(grammar(COORDINATED), text).tree
    assert (tree.features["gender"], tree.features["number"]) == (gender, number)
    assert len(tree.conjuncts) == text.count("/NC")
    assert tree.conjuncts[0].features["number"] == "singular"


def test_a_grammar_can_name_its_conjunctions(grammar):
    parser = grammar(":- additive([und]). coordinated(np, noun, [und|oder]).")
    assert first(parser, "a/NCMS000 und/X b/NCMS000").tree.features["number"] == "plural"
    assert first(parser, "a/NCMS000 oder/X b/NCMS000").tree.features["number"] == "singular"


def test_conjuncts_of_a_plain_rule_are_phrases_like_the_whole(grammar):
    parser = grammar(f"{WORDS}coordinated(np, x). x --> n, v.")
    assert brackets(parser, "a b") == "[np a b]"
    assert brackets(parser, "a b y a b") == "[np [np a b] y [np a b]]"


def test_fusion_parses_a_shared_beginning_once(grammar):
    """Unfused, each level would parse the next twice: 2**40 steps."""
    parser = grammar(f"{WORDS}fusion(x, [p, q]). p ++> [a], <<x>>, [c]. q ++> [a], <<x>>, [b].")
    sentence = first(parser, "a " * 40 + "b " * 40, format="words")
    assert not sentence.over_budget
    assert len(sentence.tree.find_all("q")) == 40


def test_fusion_passes_arguments_and_keeps_heads(grammar):
    parser = grammar(f"""{WORDS}
        s ++> x(long). fusion(x(K), [p(K), q(K)]).
        p(short) ++> n, <<v>>. q(long) ++> n, ^v.
    """)
    (parse,) = parser.parses("a b")
    assert (parse.tree.find("q").arguments, parse.tree.head.form) == (("long",), "b")


def test_longest_prefers_length_and_then_order(grammar):
    parser = grammar(f"""{WORDS}:- longest(x).
        s ++> (x, !)*. x --> <# p, q, r #>. p ++> n. q ++> n, v. r ++> n, v.
    """)
    assert brackets(parser, "a b a") == "[s [q a b] [p a]]"


def test_a_right_recursive_start_rule_comes_back_flat(grammar):
    parser = grammar(f"{WORDS}s ++> <# p, [_] #>, <<s>>. p ++> n, v.")
    assert brackets(parser, "a b b a b") == "[s [p a b] [PALABRA b] [p a b]]"


def test_recursion_through_another_phrase_stays_nested(grammar):
    parser = grammar(f"{WORDS}np ++> n, <<pp>>. pp ++> v, np.")
    assert brackets(parser, "a b a") == "[np a [pp b [np a]]]"


def test_without_a_complete_parse_the_start_symbol_is_found_where_it_can_be(grammar):
    parser = grammar(f"{WORDS}np ++> <<n>>, <<n>>.")
    sentence = first(parser, "b a a b a")
    assert chunks(sentence) == [("NP", "a a"), ("NP", "a")]
    assert [slot.is_loose for slot in sentence.tree.slots] == [True, False, True, False]


def test_another_start_symbol(grammar):
    parser = grammar(f"{WORDS}s ++> p, v. p ++> n.")
    assert brackets(parser, "a", start="p") == "[p a]"
    with pytest.raises(pysupp.SuppError, match=r"no rule 'pp'.*\n.*Did you mean 'p'"):
        parser.parse("a", start="pp")


def test_a_chunk_ends_where_one_inside_it_begins(grammar):
    parser = grammar(f"""{WORDS}:- chunk('X', x). :- chunk('V', v).
        x ++> n, ^n, <<tail>>. tail ++> [of], v, x.
    """)
    assert chunks(first(parser, "a a of b a a")) == [("X", "a a"), ("V", "b"), ("X", "a a")]


def test_an_included_file_adds_its_rules_once(grammar, tmp_path):
    (tmp_path / "words.sug").write_text(f":- include(test). :- start(p). {WORDS}p ++> n.")
    parser = grammar(":- include(words). :- include('words.sug'). :- start(s). s ++> p, v.")
    assert every_parse(parser, "a b") == ["[s [p a] b]"]


def test_a_shipped_grammar_can_be_built_on(grammar):
    parser = grammar(":- include(es). :- start(s). s ++> np, ^verbGroup.")
    assert first(parser, "Eva/NP00000 ríe/VMIP3S0").tree.category == "s"


def test_prolog_clauses_are_read_with_the_standard_operators(grammar):
    parser = grammar("""
        s(X, Y, Z) ++> [_], { sum([1, 2|[3]], X), Y = f('it''s', "a.\\n", - 1, [], 0'a), z(Z) }.
        /* A comment. With a stop. */
        sum([], 0).
        sum([H|T], S)
            :- sum(T, R), S is R + H * 2 - 2 ** 0 mod 5.
        z(Z) :- \\+ 1 >= 2, f(a) =.. [_|Z], !, compare(<, 1, 2), maplist(=(a), Z).
    """)
    assert first(parser, "x/NC").tree.arguments == ("9", "f('it\\'s',\"a.\\n\",-1,[],97)", "[a]")


def test_a_lookahead_can_end_in_another(grammar):
    parser = grammar(f"{WORDS}s ++> &(n, \\+ v), [_]*.")
    assert [len(every_parse(parser, text)) for text in ("a a", "a b", "a")] == [1, 0, 1]


@pytest.mark.parametrize("repeat", ["*", "+"])
def test_a_variable_is_new_on_each_round_unless_it_is_used_outside(grammar, repeat):
    local = grammar(f"{WORDS}s ++> ([W], [W]){repeat}.")
    shared = grammar(f"{WORDS}s(W) ++> ([W], [W]){repeat}.")
    texts = ("a a b b", "a a a a", "a b")
    assert [len(every_parse(local, text)) for text in texts] == [1, 1, 0]
    assert [len(every_parse(shared, text)) for text in texts] == [0, 1, 0]


def test_one_or_more_has_its_head_in_the_first_round(grammar):
    parser = grammar(f"{WORDS}s ++> v, ^n+.")
    assert every_parse(parser, "b b") == []
    assert first(parser, "b c a").tree.head.form == "c"


def test_an_unmarked_head_is_what_the_others_agree_with(grammar):
    parser = grammar("np ++> ~determiner, noun.")
    assert every_parse(parser, "el/DA0MS0 gata/NCFS000") == []
    assert first(parser, "la/DA0FS0 gata/NCFS000").tree.head.form == "gata"


def test_a_grammar_of_version_1_still_works():
    results = run_examples(Path(__file__).with_name("version-1.sug"))
    assert (results.passed, results.failures) == (6, ())
