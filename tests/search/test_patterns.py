import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pysupp
from pysupp import GrammarError, InputError, Sentence, SuppWarning, Token
from pysupp.core.records import Node
from pysupp.search import automaton, slots

TEXT = (
    "La/DA0FS0 jueza/NCFS000 no/RN ha/VAIP3S0 leído/VMP00SM los/DA0MP0 largos/AQ0MP0"
    " informes/NCMP000 técnicos/AQ0MP0 nuevos/AQ0MP0 de/SPS00 Eva/NP00000 ./Fp"
)


@pytest.fixture(scope="module")
def parser():
    return pysupp.load()


def captured(parser, pattern, text=TEXT):
    return [
        {k: c.text for k, c in m.captures.items()} or m.text for m in parser.find(pattern, text)
    ]


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("np, verbGroup", []),
        ("np, <<[no]>>, verbGroup.", ["La jueza no ha leído"]),
        ("np, adverb, verbGroup", ["La jueza no ha leído"]),
        ("A:np, ..., B:np", [{"A": "La jueza", "B": "los largos informes técnicos nuevos de Eva"}]),
        ("np, X:_, verbGroup", [{"X": "no"}]),
        ("noun, A:adjective+", [{"A": "técnicos nuevos"}]),
        ("T:(adjective, noun), <<X:pp>>", [{"T": "largos informes"}]),
        ("adjective{2}", ["técnicos nuevos"]),
        ("noun, \\+ adjective", ["jueza", "Eva"]),
        ("noun[number=plural]", ["informes"]),
        ("noun[number\\=plural]", ["jueza", "Eva"]),
        ("noun[lemma=informe]", ["informes"]),
        ("word[form==/[A-Z].*/]", ["La", "Eva"]),
        ("word[tag=/va.*/]", ["ha"]),
        ("pp with ([de], N:np)", [{"N": "Eva"}]),
        ("np with adjective", []),
        ("np containing A:adjective", [{"A": "largos"}]),
        ("verbGroup with (V:verb, \\+ _)", [{"V": "leído"}]),
        ("simpleNP with N:noun with D:determiner[number=plural]", [{"N": "informes", "D": "los"}]),
        ("np[number=N], ..., verbGroup[number=N]", ["La jueza no ha leído"]),
        ("verbGroup[number=N], np[number=N]", []),
        ("verbGroup, ~np", []),
        ("~np, ..., ^verbGroup", ["La jueza no ha leído"]),
        (
            "simpleNP with N:noun with <<A:adjective>>",
            [{"N": "jueza"}, {"N": "informes", "A": "largos"}, {"N": "Eva"}],
        ),
        ("<# verbGroup, pp #>", ["ha leído", "de Eva"]),
    ],
)
def test_a_pattern_matches_adjacent_slots(parser, pattern, expected):
    assert captured(parser, pattern) == expected


def test_matches_come_from_left_to_right_and_the_longer_first(grammar):
    parser = grammar("s ++> pair, pair. pair ++> one, one. one ++> [_].")
    found = captured(parser, "<# pair, one #>", "sal/NC pan/NC miel/NC té/NC")
    assert found == ["sal pan", "sal", "pan", "miel té", "miel", "té"]


def test_a_variable_inside_a_repetition_is_new_on_each_round(parser):
    text = "muy/RG muy/RG mal/RG mal/RG bien/RG"
    assert captured(parser, "([W], [W])+", text) == ["muy muy mal mal"]
    assert captured(parser, "[W], [W]+", text) == ["muy muy", "mal mal"]


def test_the_grammars_lists_arguments_and_names_serve(grammar):
    parser = grammar(
        ":- list(town, [lugo, 'san luis']). s ++> <# thing(_), [_] #>*."
        " thing(N) ++> ^noun[type=common, number=N]."
    )
    text = "panes/NCMP000 de/SPS00 San/NP Luis/NP y/CC vino/NCMS000 de/SPS00 Lugo/NP"
    assert captured(parser, "thing, [de], T:[@town]", text) == [{"T": "San Luis"}, {"T": "Lugo"}]
    assert captured(parser, "thing(plural)", text) == ["panes"]


@pytest.mark.parametrize(
    ("pattern", "column", "remedy"),
    [
        ("np, verbGruop", 5, "Did you mean 'verbGroup'"),
        ("np, casa", 5, r"rite \[casa\]"),
        ("NP, verbGroup", 1, "small letter"),
        ("np[gendre=feminine]", 4, "Did you mean 'gender'"),
        ("np, << pp", 5, "Add '>>'"),
        ("np pp", 4, "Add a comma"),
        ("np with", 8, "np with noun"),
        ("np ... np", 4, "three dots between commas"),
        ('"Casa blanca"', 1, "casa, blanca"),
        ("nq", 1, "Did you mean 'np'"),
        ("determiners, noun", 1, "Write its body here"),
        ("np, {halt}", 5, "Write a test"),
        ("np, !", 5, "Remove it"),
        ("&X:np, np", 2, "Remove the label"),
        ("(np, pp) with noun", 10, "Write np with noun"),
        ("(np{99}){99}", 9, r"Write \* or \+"),
        ("[@towns]", 2, "Declare it"),
        (" ", 1, "Write the body"),
        (".", 1, "Write the body"),
        ("% np", 1, r"Write \['%'\]"),
        ('[lemma="perro"]', 1, r"Write word\[lemma=perro\]$"),
        ('"un" [pos="A.*"]? [word!="y|o"]', 1, r"\[un\], <<word\[tag=/A.\*/\]>>, word.form..y.o.$"),
        ('1:[word="Sol" | tag="x" & lc="a"] []{1,2}', 1, r"W1:<# .*'Sol'\], .* #>, \[_\]\{1,2\}"),
    ],
)
def test_a_faulty_pattern_gets_a_caret_and_a_remedy(parser, pattern, column, remedy):
    with pytest.raises(GrammarError, match=rf"(?s)^pattern:1:{column}: error: .*\^\n.*{remedy}"):
        captured(parser, pattern)


@pytest.mark.parametrize(
    ("pattern", "advice"),
    [
        ("np[role=subject]", "Add --resolve"),
        ("clause", "Add --resolve"),
        ("np[role=subjet]", "Did you mean 'subject'"),
        ("np[gender=femenine]", "Did you mean 'feminine'"),
        ("[noun]", "Write noun for the category"),
    ],
)
def test_a_pattern_that_cannot_match_says_so(parser, pattern, advice):
    with pytest.warns(SuppWarning, match=advice):
        assert captured(parser, pattern) == []


def test_pronouns_and_gaps_are_filled():
    text = "Irene pintó la valla. Ella compró un cepillo. Lo guardó. Irene bebe té y Hugo, café."
    pattern = "clause with S:np[role=subject] with V:verbGroup with O:np[role=object]"
    found = list(pysupp.load(resolve=True).find(pattern, text))
    assert [match.lemmas for match in found] == [
        ("Irene", "pintar", "valla"),
        ("Irene", "comprar", "cepillo"),
        ("Irene", "guardar", "cepillo"),
        ("Irene", "beber", "té"),
        ("Hugo", "beber", "café"),
    ]
    gap, clitic = found[2].captures["S"], found[2].captures["O"]
    assert (gap.text, gap.referent, clitic.text, clitic.referent) == (
        "",
        "Irene",
        "Lo",
        "un cepillo",
    )
    assert 0 < gap.confidence <= 1


def flat(letters):
    nodes = tuple(Node(letter, at, at + 1, ()) for at, letter in enumerate(letters))
    tokens = tuple(Token(letter, None, "") for letter in letters)
    return Sentence(tokens, root=Node("s", 0, len(letters), nodes, marker="x"))


def joined(shape, expression):
    return lambda parts: (
        shape.format(*(part[0] for part in parts)),
        expression.format(*(part[1] for part in parts)),
    )


def combinations(inner):
    one, two = st.tuples(inner), st.tuples(inner, inner)
    return st.one_of(
        two.map(joined("({}, {})", "{}{}")),
        two.map(joined("<# {}, {} #>", "(?:{}|{})")),
        two.map(joined("({}, << {} >>)", "{}(?:{})?")),
        two.map(joined("({}, ..., {})", "{}.*?{}")),
        two.map(joined("({}, ({})*)", "{}(?:{})*")),
        two.map(joined("({}, \\+ {})", "{}(?!{})")),
        two.map(joined("(&{}, {})", "(?={}){}")),
        one.map(joined("(({})+)", "(?:{})+")),
        one.map(joined("(({}){{1,2}})", "(?:{}){{1,2}}")),
    )


@settings(max_examples=300)
@given(
    st.recursive(
        st.sampled_from([("[a]", "a"), ("[b]", "b"), ("word", ".")]), combinations, max_leaves=6
    ),
    st.text("abc", min_size=2, max_size=9),
)
def test_it_finds_what_a_regular_expression_would(parser, both, letters):
    pattern, expression = both
    found = [(match.start, match.end) for match in parser.find(pattern, [flat(letters)])]
    assert found == [match.span() for match in re.finditer(expression, letters)]


def test_no_pattern_explodes(parser, monkeypatch):
    calls, test = [], slots.SlotTest.__call__
    monkeypatch.setattr(slots.SlotTest, "__call__", lambda *x: calls.append(0) or test(*x))
    assert list(parser.find("(([a]*)+, ...)*, [b]", [flat("a" * 3000)])) == []
    assert len(calls) < 10 * 3000


def test_no_phrase_is_looked_into_twice(parser, monkeypatch):
    [sentence] = parser.parse(" de/SPS00 ".join(["el/DA0MS0 pie/NCMS000"] * 60))
    calls, test = [], slots.SlotTest.__call__
    monkeypatch.setattr(slots.SlotTest, "__call__", lambda *x: calls.append(0) or test(*x))
    pattern = "np containing (np containing (np containing (pp containing verbGroup)))"
    assert list(parser.find(pattern, [sentence])) == []
    assert len(calls) <= 5 * len(list(sentence.tree.node.walk()))


def test_variables_have_a_budget(parser, monkeypatch):
    monkeypatch.setattr(automaton, "BUDGET", 5_000)
    with pytest.raises(InputError, match="more than 5,000 steps"):
        list(parser.find("[A], ..., [B], ..., [C], ..., [A], [C]", [flat("abcdefghijklmnopqrst")]))


@pytest.mark.filterwarnings("ignore::pysupp.SuppWarning")
@given(st.text("%/*.,'\"[]=a \n\\_:", max_size=6))
def test_any_text_is_a_pattern_or_gets_a_message(parser, text):
    try:
        said = [match.text for match in parser.find(text, [flat("ab")])]
    except GrammarError as error:
        said = [str(error).partition(":")[0]]
    assert set(said) <= {"a", "b", "a b", "pattern"}
