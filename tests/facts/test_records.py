import io
import json
import pickle
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import pysupp
from pysupp import SuppError, SuppWarning

STORY = "Ana compró un libro. No pudo leerlo."
WORDS = (
    "Ana Luis la casa de a le lo se que no y , . : a) vendió fue vendida quiere leerlo — ¿ ? « »"
)


def written(parser, text, format, **options):
    stream = io.BytesIO()
    parser.write_facts(pysupp.formats.read_string(text), format, stream, **options)
    return stream.getvalue().decode("utf-8-sig")


def test_json_has_the_promised_fields(parser):
    fact = json.loads(written(parser, STORY, "jsonl").splitlines()[1])
    assert fact["predicate"].items() >= {"lemma": "leer", "span": [24, 35]}.items()
    plain = {"sentence": 1, "negated": True, "modal": "poder", "voice": "active", "under": None}
    assert fact.items() >= plain.items()
    shown = [
        (x["role"], x["text"], x["head"], x["preposition"], x["referent"]["head"])
        for x in fact["arguments"]
    ]
    assert shown == [
        ("subject", None, None, None, [0, 3]),
        ("object", "lo", [33, 35], None, [14, 19]),
    ]


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("El juez no firmó la orden.", ["(negated) el juez no firmó la orden"]),
        ("Eva quiere vender la casa.", ["Eva quiere …", "(wished) [Eva] vender la casa"]),
        ("¿Vendió Eva la casa?", ["(questioned) Eva vendió la casa"]),
        ("Eva compró pan y queso.", ["Eva compró pan, queso"]),
        ("Eva derogó la ley «seca».", ["Eva derogó la ley «seca»"]),
        ("Eva dijo: «Luis vendió la casa».", ["Eva dijo …", "(reported) Luis vendió la casa"]),
        ("Sonrió.", ["[?] sonrió"]),
    ],
)
def test_a_fact_reads_like_a_sentence(parser, text, lines):
    assert [str(fact) for fact in parser.facts(text)] == lines


def test_a_doubt_shows_in_the_line(parser):
    fact = parser.facts("Pedro, Juan y Luis hablaron con Pablo sobre Mario. Él salió.")[-1]
    assert fact.confidence < 0.6
    assert (str(fact).startswith("(unsure) ["), "?]" in str(fact)) == (True, True)


def test_a_repeated_verb_has_no_span(parser):
    fact = parser.facts("Eva compró pan y Luis, queso.")[1]
    assert (fact.predicate.lemma, fact.predicate.span) == ("comprar", None)
    assert [(x.role, x.text) for x in fact.arguments] == [("subject", "Luis"), ("object", "queso")]


def test_tagged_input_has_token_positions_and_no_characters(parser):
    [fact] = parser.facts("Eva/NP00000 abrió/VMIS3S0 la/DA0FS0 caja/NCFS000")
    assert (fact.predicate.span, fact.predicate.tokens) == (None, (1, 2))
    assert [(x.head, x.token) for x in fact.arguments] == [(None, 0), (None, 3)]


def test_a_clause_names_the_fact_that_it_is(parser):
    saying, said = parser.facts("Eva dijo que Luis mintió.")
    assert ([x.fact for x in saying.arguments if x.role == "clause"], said.under) == (
        [said.id],
        "decir",
    )


def test_all_ways_to_facts_agree(parser):
    facts = parser.facts(STORY)
    assert facts == parser.parse(STORY).facts == pysupp.load("es").facts(STORY)
    assert facts == tuple(parser.facts(pysupp.formats.read_string(STORY)))
    assert pickle.loads(pickle.dumps(facts)) == facts


def test_an_unresolved_document_says_why_it_has_no_facts():
    with pytest.raises(SuppError, match="resolve"):
        _ = pysupp.load("es").parse(STORY).facts


def test_saved_predicates_are_used_as_they_are(parser):
    saved = pysupp.Document(tuple(pysupp.read(Path(__file__).with_name("predicates-1.jsonl"))))
    lines = ["Ana compró un libro", "(negated, modal) [Ana] no pudo leerlo [un libro]"]
    assert [str(fact) for fact in saved.facts] == lines
    assert tuple(parser.facts(saved)) == saved.facts


def test_a_parse_that_was_saved_without_predicates_is_resolved(parser):
    stream = io.BytesIO()
    pysupp.write(pysupp.load("es").parse(STORY), "jsonl", stream)
    saved = stream.getvalue().decode()
    assert str(parser.facts(saved)) == str(parser.facts(STORY))


def test_facts_stream(parser):
    def endless():
        while True:
            yield from pysupp.formats.read_string(STORY)

    assert next(parser.facts(endless())).predicate.lemma == "comprar"


@pytest.mark.parametrize(
    ("filters", "verbs"),
    [
        ({"verb": "Vender"}, ["vender"]),
        ({"verb": ["vender", "reír"]}, ["vender", "reír"]),
        ({"entity": "mora"}, ["vender", "reír"]),
        ({"entity": "Mor"}, []),
        ({"entity": "Luis"}, ["dormir"]),
        ({"entity": "Eva", "verb": "dormir"}, []),
    ],
)
def test_filters(parser, filters, verbs):
    text = "Eva Mora vendió la casa de Luis. Rio. Luis durmió."
    facts = parser.facts(text.replace("Rio", "Ella reía"), **filters)
    assert [fact.predicate.lemma for fact in facts] == verbs


def test_a_filter_that_keeps_nothing_warns(parser):
    with pytest.warns(SuppWarning, match="infinitive"):
        assert written(parser, STORY, "text", verb="compró") == ""


def test_a_denial_is_not_counted_with_an_event(parser):
    text = "Eva fuma. Luis fuma. Ana no fuma."
    rows = written(parser, text, "csv", count_by=["verb"]).splitlines()
    assert rows == ["count,verb,status", "2,fumar,asserted", "1,fumar,negated"]


def test_a_notebook_shows_text_as_text(parser):
    html = parser.facts("Eva/NP00000 vio/VMIS3S0 <b>/NCMS000")._repr_html_()
    assert ("<td>Eva</td>" in html, "&lt;b&gt;" in html, "<b>" in html) == (True, True, False)


@given(st.lists(st.sampled_from(WORDS.split()), min_size=1, max_size=25))
def test_every_place_points_at_the_words_that_it_names(parser, words):
    text = " ".join(words)
    facts = parser.facts(text, format="text")
    assert len({fact.id for fact in facts}) == len(facts)
    for fact in facts:
        if span := fact.predicate.span:
            assert text[slice(*span)] == fact.predicate.text
        for each in fact.arguments:
            assert 0 <= each.confidence <= 1
            assert each.span is None or text[slice(*each.span)].lower() == each.text.lower()
