import textwrap

import pytest
from helpers import chunks, first
from hypothesis import given
from hypothesis import strategies as st

import pysupp
from pysupp import SuppError, formats, scoring, tagging
from pysupp.tagging import tokenizer


@pytest.fixture(scope="module")
def parser():
    return pysupp.load("en")


def divided(text):
    found = tokenizer.sentences(text.splitlines(keepends=True), language="en")
    return " | ".join(" ".join(token.form for token in tokens) for tokens, _ in found)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("She didn't sell Eve's piano.", "She did n't sell Eve 's piano ."),
        ("I can’t, and you won’t.", "I ca n’t , and you wo n’t ."),
        ("They'd've gone; we cannot.", "They 'd 've gone ; we can not ."),
        ("The boys' long-term e-mail", "The boys ' long - term e-mail"),
        ("It costs $3.50, or 5%!!! Why?", "It costs $ 3.50 , or 5 % !!! | Why ?"),
        ("Mr. Lee saw St. Louis. He left.", "Mr. Lee saw St. Louis . | He left ."),
        ("Call 555-0199 at 5pm :-)", "Call 555-0199 at 5 pm :-)"),
        ("You mustn't've; I won´t; itʼs", "You must n't 've ; I wo n´t ; it ʼs"),
        ("Use exit C. Somebody waits.", "Use exit C . | Somebody waits ."),
        ("He got a D. Parents complained.", "He got a D . | Parents complained ."),
        ("Ask Ann T. Cook or P. Quillfeather.", "Ask Ann T. Cook or P. Quillfeather ."),
        ("She is taller than I. Ann is not.", "She is taller than I . | Ann is not ."),
        ("The U.S. Navy left the U.S. Few cared.", "The U.S. Navy left the U.S. | Few cared ."),
        ("Try room no. 9 or Thm. 3 first.", "Try room no. 9 or Thm. 3 first ."),
        ("We said no. 9 guests left.", "We said no . | 9 guests left ."),
        ("It was hot. 9 of us left.", "It was hot . | 9 of us left ."),
        ("It sank.[4] Salt helps.17 We know.", "It sank . [ 4 ] | Salt helps . 17 | We know ."),
        (
            '"Who?" Mrs. Lee asked. "Me!" Ann ran.',
            '" Who ? " Mrs. Lee asked . | " Me ! " | Ann ran .',
        ),
        ('"Who?" Ann said nothing.', '" Who ? " | Ann said nothing .'),
        ('"If I—" She sighed.', '" If I — " | She sighed .'),
        ("Half is 1/2 and/or .5", "Half is 1/2 and / or .5"),
    ],
)
def test_penn_tokens(text, expected):
    assert divided(text) == expected


@given(st.lists(st.sampled_from([*"an't’s-/%.5 \n", "cannot", "Mr."]) | st.characters()))
def test_each_token_is_the_text_at_its_offsets(pieces):
    text = "".join(pieces)
    for tokens, offsets in tokenizer.sentences(text.splitlines(keepends=True), language="en"):
        assert [token.form for token in tokens] == [text[start:end] for start, end in offsets]


@given(st.integers(12, 80))
def test_wrapping_changes_no_decision_that_looks_ahead(width):
    text = 'We said no. 9 guests left by bus no. 4 to town. "Why?" Ann asked. It sank.[4] We know.'
    assert divided(textwrap.fill(text, width)) == divided(text)


@pytest.mark.parametrize(
    ("text", "form", "lemma", "tag"),
    [
        ("The ivy clung to the wall.", "clung", "cling", "VBD"),
        ("The pond has frozen.", "frozen", "freeze", "VBN"),
        ("She mislaid the key.", "mislaid", "mislay", "VBD"),
        ("They frolicked outside.", "frolicked", "frolic", "VBD"),
        ("We canoed home.", "canoed", "canoe", "VBD"),
        ("He baked two loaves.", "loaves", "loaf", "NNS"),
        ("I read both synopses.", "synopses", "synopsis", "NNS"),
        ("She was zorbling it.", "zorbling", "zorble", "VBG"),
        ("They blimmed it.", "blimmed", "blim", "VBD"),
        ("She's sold her bike.", "'s", "have", "VBZ"),
        ("She’s never been there.", "’s", "have", "VBZ"),
        ("It's made of tin.", "'s", "be", "VBZ"),
        ("It's called a wren.", "'s", "be", "VBZ"),
        ("Ann's bike is red.", "'s", "'s", "POS"),
        ("We'd already eaten.", "'d", "have", "VBD"),
        ("We'd rather eat.", "'d", "would", "MD"),
        ("I can´t swim.", "n´t", "not", "RB"),
        ("Will shrugged.", "Will", "Will", "NNP"),
        ("Will she come?", "Will", "will", "MD"),
    ],
)
def test_tags_and_lemmas(parser, text, form, lemma, tag):
    [token] = [token for token in first(parser, text).tokens if token.form == form]
    assert (token.lemma, token.tag) == (lemma, tag)


def test_running_text_gets_tags_lemmas_and_phrases(parser):
    sentence = first(parser, "The children didn't sell Eve's pianos.")
    assert [(token.lemma, token.tag) for token in sentence.tokens[1:4]] == [
        ("child", "NNS"),
        ("do", "VBD"),
        ("not", "RB"),
    ]
    assert [text for _, text in chunks(sentence)][:2] == ["The children", "did n't sell"]
    assert sentence.language == "en"


@pytest.mark.parametrize(
    "phrase",
    [
        "the/DT long/JJ -/HYPH term/NN plan/NN",
        "a/DT well/RB -/HYPH known/VBN writer/NN",
        "a/DT two/CD -/HYPH year/NN -/HYPH old/JJ horse/NN",
        "the/DT anti/AFX -/HYPH tax/NN vote/NN",
        "her/PRP$ wall/GW paper/NN",
        "the/DT site/NN example.org/ADD",
    ],
)
def test_the_web_treebanks_tags_leave_phrases_whole(parser, phrase):
    sentence = first(parser, f"-LSB-/-LSB- {phrase} -RSB-/-RSB-")
    assert [(c.label, c.start, c.end) for c in sentence.chunks] == [
        ("NP", 1, len(phrase.split()) + 1)
    ]


def test_the_penn_treebanks_brackets_are_no_names(parser):
    sentence = first(parser, "The firm -LRB- a bank -RRB- grew .", format="words")
    assert [text for _, text in chunks(sentence)] == ["The firm", "a bank", "grew"]


def test_a_tagger_of_ones_own_gets_english_tokens(tmp_path):
    corpus = formats.read_string("I/PRP do/VBP n't/RB know/VB ./.")
    tagging.train(corpus, tmp_path / "own.model")
    sentence = first(pysupp.load("en", tagger=tmp_path / "own.model"), "I don't know.")
    assert [token.tag for token in sentence.tokens] == ["PRP", "VBP", "RB", "VB", "."]


@pytest.mark.slow
def test_the_lexicon_takes_the_letter_case_of_a_corpus(tmp_path):
    corpus = formats.read_string("owls/nns hunt/vbp ./.", "wordtag")
    tagger = tagging.train(corpus, tmp_path / "own.model", method="hmm", language="en")
    [sentence] = tagger.tag(formats.read_string("owls swam", "words"))
    assert sentence.tokens[1].tag == "vbd"


def test_resolvers_that_a_language_lacks_are_refused(tmp_path):
    (tmp_path / "language.toml").write_text('name = "cy"\ntitle = "Welsh"')
    (tmp_path / "cy.sug").write_text("np ++> noun.")
    with pytest.raises(SuppError, match="no resolvers for Welsh"):
        pysupp.load(tmp_path, resolve=True)


def test_chunks_from_our_own_tags_reach_their_target(data, parser):
    gold = list(pysupp.read(data / "conll2000" / "test.txt"))[:400]
    parsed = parser.stream(map(tagging.untagged, gold))
    assert scoring.score_chunks(gold, parsed).overall.f() >= 89.5
