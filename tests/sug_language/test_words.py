"""Lists, regular expressions, letter case, a treebank's own features, and readings."""

import pickle
import re

import pytest
from helpers import brackets, every_parse, first, written

import pysupp


def row(*words):
    lines = (
        f"{i}\t{w[0]}\t{w[0]}\t{w[1]}\t{w[2]}\t{w[3]}\t_\t_\t_\t_\n" for i, w in enumerate(words, 1)
    )
    return "".join(lines)


@pytest.mark.parametrize(
    ("test", "accepted"),
    [
        ("form=='Sol'", ["Sol"]),
        ("form\\=='Sol'", ["sol", "SOL", "soles", "5%"]),
        ("form=/s.l/", ["Sol", "sol", "SOL"]),
        ("form==/[A-Z]+/|soles", ["SOL", "soles"]),
        ("form=/\\d+%/", ["5%"]),
        ("lemma==/S.*/, tag=/NC.S.*/", ["Sol", "SOL"]),
        ("form=@bright", ["Sol", "sol", "SOL"]),
        ("form==@bright", ["SOL"]),
        ("form\\=@bright|/.*s/", ["5%"]),
    ],
)
def test_a_text_can_be_tested_by_case_pattern_or_list(grammar, test, accepted):
    parser = grammar(f":- list(bright, ['SOL', luna]). s ++> noun[{test}].")
    forms = ["Sol", "sol", "SOL", "soles", "5%"]
    assert [
        f for f in forms if every_parse(parser, f"{f} {f} ncms000", format="tagged")
    ] == accepted


def test_a_long_list_gives_its_longest_entry_first_and_an_edit_is_seen(grammar, tmp_path):
    entries = [*(f"lugar{i} alto" for i in range(100_000)), "San Luis", "san  luis_potosí", "León"]
    (tmp_path / "places.txt").write_text("\r\n".join(entries))
    text = ":- list(place, 'places.txt'). s ++> (<# p, [_] #>, !)*. p ++> [@place]."
    parser = pickle.loads(pickle.dumps(grammar(text)))
    sentence = first(
        parser, "San/X Luis/X Potosí/X ,/Fc San_Luis/X ,/Fc San/X León/X", format="wordtag"
    )
    assert [p.text for p in sentence.tree.find_all("p")] == ["San Luis Potosí", "San_Luis", "León"]
    assert dict(sentence.tree.find("p").features).keys() <= {"person"}
    (tmp_path / "places.txt").write_text("Lugo")
    assert brackets(grammar(text), "Lugo/NP") == "[s [p Lugo]]"


@pytest.mark.parametrize(
    ("bounds", "sizes"), [("{2}", [2]), ("{1,3}", [1, 2, 3]), ("{3,}", [3, 4]), ("{,2}", [0, 1, 2])]
)
def test_repetition_can_be_bounded(grammar, bounds, sizes):
    parser = grammar(f"s ++> noun, adjective{bounds}.")
    assert [n for n in range(5) if every_parse(parser, "sol/NC" + " rojo/AQ" * n)] == sizes


def test_any_feature_of_a_treebank_and_its_own_tag_can_be_tested(grammar):
    parser = grammar("""
        :- tagset(ud). :- agreement(['Animacy']).
        s ++> ~adjective['Degree'=cmp|sup, xpos=/adj./], ^noun['Number[psor]'\\='Plur'].
    """)

    def accepts(adjective, noun, xpos="ADJA"):
        return bool(
            every_parse(parser, row(("a", "ADJ", xpos, adjective), ("b", "NOUN", "N", noun)))
        )

    assert accepts("Animacy=Anim,Inan|Degree=Cmp", "Animacy=Inan")
    assert accepts("Degree=Sup", "Animacy=Inan|Number[psor]=Sing")
    assert not accepts("Animacy=Anim|Degree=Cmp", "Animacy=Inan")
    assert not accepts("Degree=Pos", "_")
    assert not accepts("Degree=Cmp", "Number[psor]=Plur")
    assert not accepts("Degree=Cmp", "_", xpos="JJ")


def test_conjuncts_can_be_made_to_share_a_feature(grammar):
    parser = grammar(":- tagset(ud). :- shared([case]). coordinated(np, noun).")

    def accepts(*cases):
        nouns = [("x", "NOUN", "_", case) for case in cases]
        words = [word for noun in nouns for word in (("und", "CCONJ", "_", "_"), noun)][1:]
        return bool(every_parse(parser, row(*words)))

    assert accepts("Case=Dat", "_", "Case=Acc,Dat")
    assert not accepts("Case=Dat", "_", "Case=Nom")


def test_the_output_has_the_reading_that_the_rule_chose(grammar):
    text = "El el DA0MS0 1\nbajo bajo SPS00 0.5 bajo AQ0MS0 0.3 bajar VMIP1S0 0.2\n"
    (_, chosen) = first(grammar("s ++> determiner, verb[lemma=bajar]."), text).tokens
    assert (chosen.lemma, chosen.tag) == ("bajar", "VMIP1S0")
    assert [reading.tag for reading in chosen.alternatives] == ["SPS00", "AQ0MS0"]
    parses = grammar("s ++> determiner, <# verb, preposition #>.").parses(text)
    assert [parse.tokens[1].tag for parse in parses] == ["VMIP1S0", "SPS00"]


def test_variables_in_arguments_keep_their_identity(grammar):
    parser = grammar("s(g(X, _), [X, 'A b']) ++> t(1). t(_) ++> u(h(Y, Y)). u(_) ++> noun.")
    sentence = first(parser, "sol/NC")
    assert sentence.tree.arguments == ("g(A,_)", "[A,'A b']")
    assert sentence.tree.find("t").arguments == ("1",)
    term = written([sentence], "prolog")
    assert "arguments=[g(A_0,_), [A_0,'A b']]" in term
    assert re.search(r"arguments=\[h\((A_[1-9]),\1\)]", term)


def test_an_argument_from_a_saved_parse_stays_one_term(grammar):
    saved = written([first(grammar("s(x) ++> noun."), "sol/NC")], "jsonl")
    (sentence,) = pysupp.formats.read_string(saved.replace('["x"]', '["a]). :- b. c(["]'))
    assert "arguments=['a]). :- b. c([']" in written([sentence], "prolog")


def test_fused_rules_do_not_share_their_variables(grammar):
    rules = "p ++> adverb, noun[number=N]*. q ++> adverb, verb[number=N]."
    parser = grammar(f"fusion(f, [p, q]). {rules}")
    assert every_parse(parser, "ya/RG sol/NCMS000 olas/NCFP000") == ["[f [p ya sol olas]]"]
