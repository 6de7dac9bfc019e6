from pathlib import Path

import pytest
from chunked import chunked, sentence
from helpers import leaves
from hypothesis import given
from hypothesis import strategies as st

from pysupp import InputError
from pysupp.learning import trees
from pysupp.learning.corpus import TagFamily
from pysupp.learning.trees.constituents import tree_brackets
from pysupp.learning.trees.notation import rules_text
from pysupp.learning.trees.parser import TreeRules
from pysupp.learning.trees.rules import EDGE, Bracket, Item, Rule


@pytest.fixture
def rules(tmp_path):
    def load(*lines, opening="format tree-rules 1"):
        path = tmp_path / "my.rules"
        path.write_text("\n".join([opening, *lines]), "utf-8")
        return trees.load(path)

    return load


def parsed(chunker, text):
    return next(chunker.chunk([sentence(text)]))


def test_the_first_version_still_opens():
    chunker = trees.load(Path(__file__).with_name("version-1.rules"))
    result = parsed(chunker, "Owls/NNS of/IN the/DT wood/NN hoot/VBP")
    assert [chunk.text for chunk in result.chunks] == ["Owls", "of", "the wood"]
    assert tree_brackets(result) == (("NP", 0, 4), ("NP", 0, 1), ("PP", 1, 4), ("NP", 2, 4))
    assert [phrase.head.form for phrase in result.tree.find_all("NP")] == ["Owls", "Owls", "wood"]
    assert [phrase.marker for phrase in result.tree.find_all("NP")] == ["x0_0", "x0_1", "x0_3"]
    assert result.tree.slots[-1].is_loose
    assert leaves(result) == list(range(5))


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (["| A | -> (X 1)", "| A B | -> (Y 1 2)"], "[Y a b]"),
        (["| A | -> (X 1)", "| A B | C -> none", "| A B | -> (Y 1 2)"], "[X a]"),
        (["| * | -> (X 1)", "| A | -> (Y 1)"], "[X a] [X b] [X c]"),
        (["<edge> | * | -> (X 1)", "| * | <edge> -> (Y 1)"], "[X a] [Y c]"),
        (["A * | * | -> (X 1)"], "[X c]"),
        (["| B/b* | c/* -> (X 1)"], "[X b]"),
        (["| C | -> (X 1)", "| * [X] | -> (X 1 2)"], "[X a b c]"),
        (["| C | -> (X 1)", "| B [X:z/*] | -> (Y 1 2)"], "[X c]"),
        (["| C | -> (X 1)", "| [X] | -> (Y 1)", "| [Y] | -> (X 1)"], "[Y c]"),
    ],
)
def test_how_rules_apply(rules, lines, expected):
    assert chunked(rules(*lines), "a/A b/B c/C") == expected


def test_a_deep_tree_needs_no_deep_stack(rules):
    chunker = rules("section trees", "| A | <edge> -> (X 1)", "| A [X] | -> (X 1 2)")
    assert len(tree_brackets(parsed(chunker, "a/A " * 1100))) == 1100


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("A -> (X 1)", "two bars"),
        ("| | -> none", "one or more words"),
        ("[X] | A | -> (X 1)", "made of words"),
        ("| a/b/C | -> (X 1)", "item 'a/b/C'"),
        ("| [X | -> (X 1)", r"item '\[X'"),
        ("| A B | -> (X 1)", "2 items"),
        ("| A | ->", "1 item"),
        ("| A B | -> (X 2 1)", "'2' is out of place"),
        ("| A | -> (X (Y) 1)", "out of place"),
        ("| A | -> (X 1", "never closed"),
        ("| A B | -> (X 1) (Y 2)", "goes on"),
        ("section words", "no section 'words'"),
    ],
)
def test_faults_are_given_with_their_line(rules, line, cause):
    with pytest.raises(InputError, match=rf"my\.rules:3: .*{cause}"):
        rules("% a comment", line)


@pytest.mark.parametrize(
    ("opening", "cause"),
    [("format tree-rules 2", "Upgrade"), ("| A | -> none", "its format"), ("", "no rules")],
)
def test_the_format_is_checked(rules, opening, cause):
    with pytest.raises(InputError, match=cause):
        rules(opening=opening)


TEXT = st.text("a/*|%[]()<>-:\\u0 \t🦊", min_size=1) | st.sampled_from(
    ["->", "<edge>", "none", "1"]
)
WORDS = st.builds(
    Item, st.none() | st.builds(TagFamily, TEXT, st.booleans()), st.none() | TEXT, st.none()
)


@given(WORDS, WORDS, st.none() | TEXT, TEXT)
def test_any_rule_survives_the_file(tmp_path_factory, context, word, category, label):
    subtree = (Bracket(label, 0, 2), Bracket(label, 1, 2))
    rule = Rule((context,), (word, word._replace(category=category)), (Item(EDGE),), subtree)
    path = tmp_path_factory.getbasetemp() / "any.rules"
    path.write_text(rules_text(TreeRules([rule])), "utf-8")
    assert trees.load(path).chunks == (rule,)
