import pytest
from hypothesis import given
from hypothesis import strategies as st

from pysupp.storage import resources

lexers = pytest.importorskip("pygments.lexers", reason="needs the pygments extra")


def tokens(text):
    found = lexers.get_lexer_by_name("sug").get_tokens(text)
    return [(str(kind).removeprefix("Token."), piece) for kind, piece in found if piece.strip()]


def test_pygments_finds_the_lexer_by_a_file_s_name():
    assert lexers.get_lexer_for_filename("es.sug").name == "SUG"


@pytest.mark.parametrize("name", resources.shipped(".sug"))
def test_shipped_grammars_have_nothing_unknown(name):
    kinds = {kind for kind, _ in tokens(resources.shipped(".sug")[name].read_text("utf-8"))}
    assert "Name.Function" in kinds
    assert "Error" not in kinds


def test_each_part_of_a_grammar_is_told_apart():
    found = tokens("""
        :- start(oración).  % the top
        %+ [la casa]
        oración(N) ++> ⟨⟨ det ⟩⟩, ^noun[number=plural], <# [de], ['%. '] #>, { N is 1.5 }.
        coordinated(np, simple).
        /* gone. */ size(T, L) :- T =.. L, L \\== "a".
    """)
    assert set(found) >= {
        ("Keyword.Declaration", "start"),
        ("Name", "oración"),
        ("Comment.Single", "% the top"),
        ("Comment.Special", "%+ [la casa]"),
        ("Name.Variable", "N"),
        ("Operator", "^"),
        *[("Keyword", sign) for sign in ("++>", "⟨⟨", "⟩⟩", "<#", "#>", "coordinated")],
        ("Name.Attribute", "number"),
        ("Literal.String.Symbol", "plural"),
        ("Literal.String.Symbol", "de"),
        ("Literal.String.Single", "'%. '"),
        ("Operator.Word", "is"),
        ("Literal.Number", "1.5"),
        ("Comment.Multiline", "/* gone. */"),
        ("Operator", "=.."),
        ("Operator", "\\=="),
        ("Literal.String.Double", '"a"'),
    }
    assert [piece for kind, piece in found if kind == "Name.Function"] == ["oración", "size"]


def test_lists_patterns_and_bounds_are_told_apart():
    found = tokens("""
        :- drop(a --> b).
        a --> noun['Case'=dat, lemma=@towns, form==/[A-Z]%.*/]{1,3}, [/x+/|@towns].
    """)
    assert set(found) >= {
        ("Keyword.Declaration", "drop"),
        ("Name.Attribute", "'Case'"),
        ("Name.Constant", "@towns"),
        ("Operator", "=="),
        ("Literal.String.Regex", "/[A-Z]%.*/"),
        ("Literal.String.Regex", "/x+/"),
        ("Operator", "{1,3}"),
    }


def test_an_unclosed_bracket_spoils_only_its_own_rule():
    assert ("Name.Function", "b") in tokens("a --> [x. b --> [y].")


@given(st.text("ab X_0[]().,'\"%/*\\<#>+-=:\n"))
def test_any_text_comes_back_whole(text):
    found = lexers.get_lexer_by_name("sug").get_tokens_unprocessed(text)
    assert "".join(piece for _, _, piece in found) == text
