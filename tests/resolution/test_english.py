"""English through the shipped models, from running text."""

import pytest
from helpers import written

import pysupp

SCENE = """\
Mr. Holt opened the gate. He was late. He sighed, and he looked at Ruth Vane.

"I lost my key," he said.

'Take mine, Mr. Holt,' said Ruth. She smiled.
"""


@pytest.fixture(scope="module")
def english():
    return pysupp.load("en", resolve=True)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("The pilot sold the boat that she had built.", "[the pilot] had built [the boat]"),
        ("The mayor was praised by the crowd.", "the mayor was praised by the crowd"),
        ("Nobody opened the door.", "(negated) nobody opened the door"),
        ("If the dam breaks, we will leave.", "(conditional) the dam breaks"),
    ],
)
def test_facts(english, text, expected):
    shown = [str(fact).replace("?", "").replace("(unsure) ", "") for fact in english.facts(text)]
    assert any(set(expected.split()) <= set(line.split()) for line in shown), shown


@pytest.mark.parametrize(
    ("text", "objects"),
    [
        ("She lost the ring that he gave her.", ["ring"]),
        ("He had no doubt that she had written.", []),
        ("She told the clerk that he had written.", []),
    ],
)
def test_a_noun_fills_the_gap_after_that_however_it_is_tagged(english, text, objects):
    assert [x.lemma for x in english.facts(text)[-1].arguments if x.role == "object"] == objects


def test_speakers_and_entities(english):
    document = english.parse(SCENE)
    said = [(quote.speaker.text, quote.text) for quote in document.quotes]
    assert said == [("Mr. Holt", "I lost my key,"), ("Ruth", "Take mine, Mr. Holt,")]
    people = {(entity.name, entity.gender) for entity in document.entities}
    assert people == {("Mr. Holt", "masculine"), ("Ruth Vane", "feminine")}


@pytest.mark.parametrize(
    ("paragraph", "speaker", "verb"),
    [
        ('"Why do I carry it?" she asked Ben.', "Nora", "ask"),
        ('"I would love to," Clara beamed.', "Clara", "beam"),
        ('"I have the map." Clara said.', "Clara", "say"),
        ('Clara frowned. "I have the map."', "Clara", None),
        ('"I have the map." Clara said that it was torn.', "Clara", None),
    ],
)
def test_a_tag_or_a_deed_in_its_paragraph_gives_a_turn_its_speaker(
    english, paragraph, speaker, verb
):
    opening = 'Nora saw Ben. She waved.\n\n"You are late," said Ben.\n\n'
    quote = english.parse(opening + paragraph).quotes[-1]
    assert (quote.speaker.text, quote.verb) == (speaker, verb)


@pytest.mark.parametrize(
    "text", ['"Never," Tom replied.', '"Why?" asked Tom.', '"Is it late?" Tom asked.']
)
def test_a_turn_takes_nothing_from_its_tag_and_lends_it_nothing(english, text):
    tag = english.facts(text)[-1]
    subjects = [each.lemma for each in tag.arguments if each.role == "subject"]
    assert (tag.status, tag.negated, subjects) == ("asserted", False, ["Tom"])


def test_what_was_forgotten_is_no_event(english):
    assert english.facts("Lucy forgot to lock the door.")[-1].status == "unasserted"


def test_fillers_leave_written_words_whole(english):
    document = english.parse("Ruth said that she's lost her key.")
    assert written(document, "filled").replace("?", "") == (
        "Ruth said that she's [Ruth] lost her [Ruth's] key.\n"
    )


def test_a_dash_opens_no_turn_and_an_apostrophe_no_quotation(english):
    assert english.parse("— The boys' dog ran off. It was the girls' fault.").quotes == ()


def test_conllu_with_only_upos_is_parsed():
    rows = ["1 The the DET _ _ _ _ _ _", "2 dog dog NOUN _ _ _ _ _ _", "3 ran run VERB _ _ _ _ _ _"]
    [sentence] = pysupp.load("en").parse("\n".join(rows).replace(" ", "\t"), format="conllu")
    assert [chunk.text for chunk in sentence.chunks] == ["The dog", "ran"]
