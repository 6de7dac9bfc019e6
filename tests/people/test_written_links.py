"""The formats that show links in the text, and scoring against a user's own marks."""

import json

import pytest
from helpers import written
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

from pysupp import SuppWarning, scoring
from pysupp.annotation import marked
from pysupp.scoring import Score
from pysupp.scoring.evaluation import evaluate_marked
from pysupp.treebanks import read_annotated

PAST = "Mood=Ind|Number=Sing|Person=3|Tense=Past|VerbForm=Fin"
COREFUD = f"""\
# global.Entity = eid-etype-head-other
1	La	el	DET	_	Gender=Fem|Number=Sing|PronType=Art	2	det	_	Entity=(e1--2
2	niña	niña	NOUN	_	Gender=Fem|Number=Sing	3	nsubj	_	Entity=e1)
3	entró	entrar	VERB	_	{PAST}	0	root	_	_

0.1	_	_	PRON	_	_	_	_	1:nsubj	Entity=(e1--1)
1	Sonrió	sonreír	VERB	_	{PAST}	0	root	_	_
"""


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Eva compró un libro. Lo leyó.", "Eva leyó un libro."),
        ("Eva compró un libro. Quiso leerlo.", "Eva quiso leer un libro."),
        ("El cura entró. Eva le dio pan.", "Eva dio al cura pan."),
        ("Eva entró. Llamó a su hermano.", "Eva llamó al hermano de Eva."),
        ("Eva entró. ¿Ella canta?", "¿Eva canta?"),
        ("Eva le habló a Luis.", "Eva le habló a Luis."),
        ("Eva dijo: «Yo canto».", "Eva dijo: «Yo canto»."),
    ],
)
def test_pronouns_are_replaced(parser, text, expected):
    assert written(parser.parse(text), "replaced").splitlines()[-1] == expected


def test_a_doubt_is_marked_and_is_not_replaced(parser):
    sure = parser.parse("Luis entró. Él salió.")[1]
    unsure = replace(sure, links=(replace(sure.links[0], confidence=0.4),))
    assert written([sure, unsure], "filled") == "Él [Luis] salió.\nÉl [Luis?] salió.\n"
    assert written([sure, unsure], "replaced") == "Luis salió.\nÉl salió.\n"


def test_relatives_are_filled_only_if_asked_for(parser):
    document = parser.parse("Vi la casa que ardió.")
    assert "[" not in written(document, "filled")
    assert "que [la casa]" in written(document, "filled-all")


def test_every_link_with_an_answer_has_a_confidence(parser):
    text = "Eva se lavó. ¿Qué compró? Vi la casa que ardió y la de Luis. Eva bebe té y Luis, café."
    links = [x for s in parser.parse(text) for x in s.links if x.text or x.kind == "interrogative"]
    assert len({link.kind for link in links}) >= 6
    assert all(0 < link.confidence <= 1 for link in links)


def scored(parser, path):
    texts = marked.read(path, lambda text: list(parser.parse(text, format="text")))
    return {kind: each.score for kind, each in evaluate_marked(texts, 1).links.items()}


def test_our_own_marks_score_in_full_until_one_is_corrected(parser, tmp_path):
    story = "Eva compró un libro. Lo leyó con su hermano.\n—Estoy harta —dijo Eva."
    text, path = written(parser.parse(story), "marked"), tmp_path / "story.marked"
    assert text.endswith(
        "\n\nEva{1} compró un libro{2}. Lo{2} leyó[1] con su{1} hermano.\n"
        "—Estoy[1] harta —dijo Eva{1}.\n"
    )
    path.write_text(text, "utf-8")
    assert list(scored(parser, path).values()) == [Score(1, 1, 1)] * 4
    path.write_text(text.replace("su{1}", "su{2}").replace("Lo{2}", "Lo"), "utf-8")
    found = scored(parser, path)
    assert (found["possessive"], found["pronoun"]) == (Score(0, 1, 1), Score(0, 0, 1))


@given(
    st.lists(
        st.sampled_from(["Eva", "ríe", "{1}", "x[2]", "%", "{", "a{b}", "[", "50%"]), min_size=1
    )
)
def test_marked_text_gives_back_the_same_words(plain, tmp_path_factory, words):
    path, document = (
        tmp_path_factory.getbasetemp() / "x.marked",
        plain.parse(" ".join(words), format="text"),
    )
    path.write_text(written(document, "marked"), "utf-8")
    [(sentences, known)] = marked.read(path, lambda text: list(plain.parse(text, format="text")))
    assert ([s.text for s in sentences], known.entities) == ([s.text for s in document], {})


def test_the_command_scores_marked_text(supp, tmp_path):
    (tmp_path / "a.marked").write_text("Eva{1} entró. Sonrió[1].", "utf-8")
    done = supp("evaluate", tmp_path / "a.marked", "--json")
    assert json.loads(done.stdout)["links"]["zero"]["recall"] == 100
    assert "zero" in supp("evaluate", tmp_path / "a.marked").stdout


def test_corefud_is_scored_and_plain_conllu_says_why_not(parser, tmp_path):
    path = tmp_path / "a.conllu"
    path.write_text(COREFUD, "utf-8")
    links = scoring.evaluate_parser(read_annotated(path), parser.stream).links
    assert links["zero"].score == Score(1, 1, 1)
    path.write_text(COREFUD.replace("Entity=", "Other="), "utf-8")
    with pytest.warns(SuppWarning, match="marks no coreference"):
        assert scoring.evaluate_parser(read_annotated(path), parser.stream).links == {}


@pytest.mark.slow
def test_each_entity_has_one_colour(parser, browser):
    page = browser.new_page()
    page.set_content(written(parser.parse("Eva vio a Luis. Ella rio. Él lloró."), "html"))
    script = "nodes => nodes.map(node => getComputedStyle(node).backgroundColor)"
    eva, luis, she, he = page.eval_on_selector_all(".entity > span", script)
    assert (eva == she, luis == he, eva == luis) == (True, True, False)
