"""Whole trees: UD's words, its arcs, and what its validator demands."""

import random

import pytest
from helpers import written

import pysupp

SPANISH = """\
Ana María llegó al pueblo del río a partir del lunes. Ha cantado. Es alta. Quiere dárselo a Luis.
—¿Vendrás, Eva? —preguntó (sin embargo) el 20 % de los vecinos... ¡Ay!
Juan compró pan y Luis, queso. El de Ana es mejor. Escribe a ana_gil@example.org: «sí», dijo.
"""
ENGLISH = """\
Mr. Holt didn't sell Eve's aunt's piano. "Is it yours?" she asked -- twice. There are 3 of them!
The well-known man I spoke to wants to leave; he's been given $ 20 million (or so).
"""


@pytest.fixture(scope="module")
def parsers():
    return {name: pysupp.load(name, resolve=True) for name in ("es", "en")}


def rows(parser, text):
    lines = written(parser.parse(text), "ud").splitlines()
    return [line.split("\t") for line in lines if line and not line.startswith("#")]


def arcs(parser, text):
    words = [row for row in rows(parser, text) if row[0].isdigit()]
    forms = {"0": "", **{row[0]: row[1] for row in words}}
    return " ".join(f"{row[1]}<{row[7]}<{forms[row[6]]}".rstrip("<") for row in words)


@pytest.mark.parametrize(("language", "text"), [("es", SPANISH), ("en", ENGLISH)])
def test_running_text_is_valid(parsers, validate, language, text):
    twice = [*parsers[language].parse(text, format="text")] * 2  # Two documents of one name.
    validate(twice, 2, "ud")


@pytest.mark.parametrize(("language", "text"), [("es", SPANISH), ("en", ENGLISH)])
def test_shuffled_words_are_valid_too(parsers, validate, language, text):
    chance, words = random.Random(0), text.split()
    lines = [" ".join(chance.sample(words, chance.randint(1, 14))) for _ in range(120)]
    validate(parsers[language].parse("\n\n".join(lines), format="text"), 2, "ud")


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    [
        (
            "es",
            "La casa es muy alta.",
            "La<det<casa casa<nsubj<alta es<cop<alta muy<advmod<alta alta<root .<punct<alta",
        ),
        (
            "es",
            "El tren va a salir.",
            "El<det<tren tren<nsubj<va va<root a<mark<salir salir<xcomp<va .<punct<va",
        ),
        (
            "es",
            "Ana y Luis han sido vistos.",
            "Ana<nsubj:pass<vistos y<cc<Luis Luis<conj<Ana han<aux<vistos sido<aux:pass<vistos"
            " vistos<root .<punct<vistos",
        ),
        (
            "en",
            "Eve Holt sold Tom's old piano.",
            "Eve<nsubj<sold Holt<flat<Eve sold<root Tom<nmod:poss<piano 's<case<Tom old<amod<piano"
            " piano<obj<sold .<punct<sold",
        ),
        (
            "en",
            "Did she leave?",
            "Did<aux<leave she<nsubj<leave leave<root ?<punct<leave",
        ),
    ],
)
def test_content_words_govern(parsers, language, text, expected):
    assert arcs(parsers[language], text) == expected


def test_contractions_clitics_and_multiwords_are_divided(parsers):
    found = [row[:2] for row in rows(parsers["es"], "Ana quiere dárselo al final del día.")]
    assert [" ".join(row) for row in found[2:]] == [
        "3-5 dárselo", "3 dar", "4 se", "5 lo", "6-7 al", "6 a", "7 el", "8 final",
        "9-10 del", "9 de", "10 el", "11 día", "12 .",
    ]  # fmt: skip


@pytest.mark.parametrize("format", ["ud", "conllu"])
@pytest.mark.parametrize("predicate", ["Ha cantado", "Es alta"])
def test_an_omitted_subject_hangs_from_the_content_word(parsers, format, predicate):
    lines = written(parsers["es"].parse(f"Eva entró. {predicate}."), format).splitlines()
    assert [line.split("\t")[8] for line in lines if "Omitted" in line] == ["2:nsubj"]


def test_the_empty_subject_of_the_input_is_kept_alone(parsers):
    given = "0.1 _ _ PRON _ _ _ _ 1:nsubj _\n1 Cantó cantar VERB vmis3s0 _ 0 root 0:root _\n"
    lines = written(parsers["es"].parse(given.replace(" ", "\t"), format="conllu"), "conllu")
    [empty] = [line for line in lines.splitlines() if line.startswith("0.")]
    assert "Entity=" in empty


def test_conllu_gains_universal_tags_and_reads_back_as_it_was(read):
    [sentence] = pysupp.load("en").parse("She left.")
    output = written([sentence], "conllu")
    assert "She\tshe\tPRON\tPRP\tCase=Nom|Gender=Fem|Number=Sing|Person=3|PronType=Prs" in output
    assert read(output)[0].tokens == sentence.tokens


def test_an_unresolved_parse_is_refused():
    with pytest.raises(pysupp.InputError, match="resolve=True"):
        written(pysupp.load("es").parse("Eva canta."), "ud")
