from itertools import islice
from pathlib import Path

import pytest
from chunked import chunked, sentence, stories
from hypothesis import given, settings
from hypothesis import strategies as st

import pysupp
from pysupp import GrammarError, Sentence, Token
from pysupp.core.records import Reading, Span
from pysupp.learning import pruning
from pysupp.learning.pruning.rules import Matcher
from pysupp.treebanks import read_annotated

VERSION_1 = Path(__file__).with_name("version-1.sug")


def phrases(sentences):
    return [(s.spans, [n.head for n in s.root.children if n.children]) for s in sentences]


def assert_engine_agrees(path, sentences):
    matcher = pruning.load(path)
    assert isinstance(matcher, Matcher)
    assert phrases(matcher.chunk(sentences)) == phrases(pysupp.load(path).stream(sentences))


def edited(tmp_path, added="", old="", new=""):
    path = tmp_path / "edited.sug"
    path.write_text(VERSION_1.read_text().replace(old, new) + added)
    return path


def test_the_first_version_still_opens():
    found = chunked(pruning.load(VERSION_1), "Because/in an/DT owl/NN slept/VBD by/IN")
    assert found == "[SBAR Because] [NP an owl] [VP slept] [PP by]"


@pytest.mark.parametrize(
    ("rule", "text", "expected"),
    [
        ("np ++> word[tag='CD'], ^nn_word.", "two/CD hens/NNS", "[NP two hens]"),
        ("pp ++> [because], ^[of].", "because/IN of/IN", "[PP because of]"),
        ("pp ++> [because].", "because/IN", "[PP because]"),
        ("vp ++> word[tag='MD'|'TO', form\\=may].", "may/MD to/TO", "[VP to]"),
    ],
)
def test_a_flat_rule_can_be_added_at_the_end(rule, text, expected, tmp_path):
    path = edited(tmp_path, rule)
    assert chunked(pruning.load(path), text) == expected
    assert_engine_agrees(path, [sentence(text)])


@pytest.mark.parametrize(
    ("added", "old", "new", "expected"),
    [
        ("np ++> word[tag='CD']+, nn_word.", "", "", "[NP two six hens]"),
        ("n --> [two]. n --> [six]. np ++> n, n.", "", "", "[NP two six]"),
        ("np ++> [two]. np ++> [two], [six].", ":- longest(chunk).", "", "[NP two]"),
    ],
)
def test_richer_edits_are_run_by_the_engine(added, old, new, expected, tmp_path):
    chunker = pruning.load(edited(tmp_path, added, old, new))
    assert chunked(chunker, "two/CD six/CD hens/NNS") == expected


@pytest.mark.parametrize(
    ("added", "old", "new", "message"),
    [
        ("np ++> nn_wrod.", "", "", r"edited\.sug:\d+:8: error: 'nn_wrod' is not defined"),
        ("np ++> word[tag=.", "", "", r"edited\.sug:\d+"),
        ("", "format(1)", "format(2)", "Upgrade"),
    ],
)
def test_faulty_edits_are_explained(added, old, new, message, tmp_path):
    with pytest.raises(GrammarError, match=message):
        pruning.load(edited(tmp_path, added, old, new))


def test_ambiguous_words_are_matched_as_the_engine_matches_them():
    word = Token("sleeps", None, "XX", alternatives=(Reading(None, "VBD"),))
    assert_engine_agrees(VERSION_1, [Sentence((word, *stories(1)[0].tokens))])


AWKWARD = st.sampled_from(
    ["a", "A", "'", "\\", "%", "a.", "_", "[]", "1", "É", "e\u0301", "🦊", "is"]
)
LABELS = st.sampled_from(["NP", "np", "WORD", "Sentence", "N P", "ñ", "'"])


@st.composite
def awkward_sentences(draw):
    tokens, spans = [], []
    for label in draw(st.lists(LABELS, min_size=1, max_size=4)):
        words = draw(
            st.lists(st.builds(Token, AWKWARD, st.none(), AWKWARD), min_size=1, max_size=2)
        )
        spans.append(Span(label, len(tokens), len(tokens) + len(words)))
        tokens += words
    return Sentence(tuple(tokens), spans=tuple(spans))


@settings(max_examples=15)
@given(st.lists(awkward_sentences(), min_size=1, max_size=6))
def test_any_words_tags_and_labels_survive_the_file(tmp_path_factory, corpus):
    path = tmp_path_factory.mktemp("rules") / "any.sug"
    learned = pruning.train(corpus * 3, path, threshold=-100)
    expected = phrases(learned.chunker.chunk(corpus))
    assert phrases(pruning.load(path).chunk(corpus)) == expected
    assert phrases(pysupp.load(path).stream(corpus)) == expected


@pytest.mark.parametrize("corpus", ["conll2000/train.txt", "ancora/train.iob"])
def test_the_engine_agrees_on_real_text(corpus, data, tmp_path):
    sentences = list(islice(read_annotated([data / corpus]), 500))
    pruning.train(sentences[:350], tmp_path / "real.sug")
    assert_engine_agrees(tmp_path / "real.sug", sentences[350:])
