import csv
import io
import json
import math

import pytest
from msgspec.structs import replace

import pysupp
from pysupp import SuppError, SuppWarning
from pysupp.api import jobs

WINES = (
    "Cerveza/NCFS000 negra/AQ0FS0 ./Fp\n"
    "la/DA0FS0 cerveza/NCFS000 negra/AQ0FS0 y/CC las/DA0FP0 cervezas/NCFP000 negras/AQ0FP0\n"
    "una/DI0FS0 cerveza/NCFS000 ácida/AQ0FS0 ,/Fc sidra/NCFS000 dulce/AQ0CS0\n"
)


@pytest.fixture(scope="module")
def parser():
    return pysupp.load()


@pytest.fixture(scope="module")
def resolver():
    return pysupp.load(resolve=True)


def output(parser, pattern, text, format="kwic", **options):
    sentences = pysupp.formats.read_string(text) if isinstance(text, str) else text
    parser.write_matches(pattern, sentences, format, stream := io.BytesIO(), **options)
    return stream.getvalue().decode("utf-8-sig")


def rows(*arguments, **options):
    lines = output(*arguments, "jsonl", **options).splitlines()
    return [tuple(json.loads(line).values()) for line in lines]


def in_chapters(*chapters):
    sentences = pysupp.formats.read_string(WINES)
    pairs = zip(sentences, chapters, strict=True)
    return [replace(sentence, divisions=(("chapter", chapter),)) for sentence, chapter in pairs]


@pytest.mark.parametrize(
    ("side", "expected"),
    [
        ("match", "Ávila Lugo Nava Ñora"),
        ("left", "Ñora Nava Lugo Ávila"),
        ("right", "Nava Ávila Ñora Lugo"),
    ],
)
def test_matches_are_sorted_by_any_side(parser, side, expected):
    lines = [
        "a/X c/X Lugo/NP z/X",
        "z/X a/X Ñora/NP ,/Fc d/X",
        "É/X Ávila/NP C/X",
        "b/X Nava/NP á/X",
    ]
    text = "\n".join(lines).replace("/X", "/RG")
    assert [row[4] for row in rows(parser, "noun", text, sort=side)] == expected.split()


def test_the_context_has_as_many_tokens_as_asked_for(parser):
    text = "Ayer, inesperadamente, desapareció Rosa Vega, la desafortunadísima encargada del faro."
    line = output(parser, "[rosa]", text, context=3, width=20)
    assert " ".join(line.split()[:-1]) == (
        "inesperadamente, desapareció <Rosa> Vega, la desafortunadísima"
    )
    assert output(parser, "[faro]", text, context=0).split()[:-1] == ["<faro>"]


def test_a_table_has_the_text_as_written(parser):
    text = "Ayer, sin embargo, vino Rosa Vega, ¿no?"
    (row,) = csv.DictReader(io.StringIO(output(parser, "verb, N:noun, [',']", text, "csv")))
    assert (row["match"], row["N"]) == ("vino Rosa_Vega ,", "Rosa_Vega")
    sides = [row["written_left"], row["written"], row["written_right"]]
    assert (" ".join(sides), row["written_N"]) == (text, "Rosa Vega")
    assert text[int(row["span_start"]) : int(row["span_end"])] == "vino Rosa Vega,"


def test_a_term_is_shown_in_its_commonest_form(parser):
    assert rows(parser, "noun, adjective", WINES, count=True)[0] == (3, "cerveza negra")
    assert rows(parser, "N:noun, A:adjective", WINES, count=True)[0] == (3, "cerveza", "negra")
    assert rows(parser, "A:adjective", WINES, count=True)[0] == (3, "negro")


def test_each_conjunct_counts_once(parser, resolver):
    text = "Rosa Vega y Hugo cenaron. Ellos pagaron."
    assert rows(parser, "N:np[type\\=personal]", text, count=True) == [
        (1, "Hugo"),
        (1, "Rosa Vega"),
    ]
    found = rows(resolver, "S:np[role=subject], verbGroup", text, count=True)
    assert found == [(2, "Hugo"), (2, "Rosa Vega")]


def test_an_optional_object_is_captured_where_there_is_one(resolver):
    pattern = "clause with S:np[role=subject] with <<O:_[role=object]>>"
    found = rows(resolver, pattern, "Eva pintó la valla. Hugo durmió. Inés vio a Teo.", count=True)
    assert found == [(1, "Eva", "valla"), (1, "Hugo", ""), (1, "Inés", "Teo")]


def test_counts_by_the_corpus_s_own_divisions(parser):
    sentences = in_chapters("9", "9", "10")
    totals = rows(parser, "[sidra]", sentences, by=["chapter"])
    assert totals == [(0, 0, 9, "9"), (1, 200_000, 5, "10")]
    assert rows(parser, "N:noun", sentences, by=["chapter"], count=True, per_million=True) == [
        (3, 333_333.33, "9", "cerveza"),
        (1, 200_000, "10", "cerveza"),
        (1, 200_000, "10", "sidra"),
    ]
    with pytest.raises(SuppError, match="Choose from: chapter, document"):
        rows(parser, "noun", sentences, by=["chapters"])


def test_log_dice_weighs_a_pair_against_the_frequency_of_each_word(parser):
    assert rows(parser, "N:noun, A:adjective", WINES, log_dice=True) == [
        (1, 14, "sidra", "dulce"),
        (3, round(14 + math.log2(2 * 3 / (4 + 3)), 2), "cerveza", "negra"),
        (1, round(14 + math.log2(2 * 1 / (4 + 1)), 2), "cerveza", "ácida"),
    ]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"log_dice": True}, "needs two labels"),
        ({"sort": "up"}, "no side to sort by 'up'"),
        ({"sort": "left", "count": True}, "counts have no context"),
        ({"context": -1}, "negative"),
    ],
)
def test_options_that_make_no_sense_are_refused(parser, options, cause):
    with pytest.raises(SuppError, match=cause):
        output(parser, "N:noun", WINES, **options)


@pytest.mark.parametrize(
    ("pattern", "text", "reason"),
    [
        ("noun, [acida]", WINES, "(?s)1:8: .*no word like this.*Did you mean 'ácida'"),
        ("[negro]", WINES, r"Write word\[lemma=negro\]"),
        ("noun[lemma=cervezas]", WINES, r"Write noun\[lemma=cerveza\]"),
        ("np, verbGroup", WINES, "the text has no verbGroup\n"),
        ("[sidra, negra]", WINES, "never in this way\n  To allow other words"),
        ("np, adjective", WINES, "beside the other slots of its parent"),
        ("np[role=subject]", WINES, "Add --resolve"),
        ("np", "", "no sentences"),
    ],
)
def test_a_search_that_finds_nothing_says_why(parser, pattern, text, reason):
    with pytest.warns(SuppWarning, match=reason) as caught:
        assert output(parser, pattern, text) == ""
    assert len(caught) == 1


@pytest.mark.slow
@pytest.mark.filterwarnings("error")
def test_workers_add_up_their_counts(parser, monkeypatch):
    monkeypatch.setattr(jobs, "JOB_TOKENS", 2)
    arguments, options = (parser, "N:noun, A:[negra|negras]"), {"log_dice": True, "by": ["chapter"]}
    one, two = (rows(*arguments, in_chapters("1", "1", "2"), jobs=n, **options) for n in (1, 2))
    assert one == two == [(3, 14, "1", "cerveza", "negra")]
