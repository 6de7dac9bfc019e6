import pickle
import textwrap
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

import pysupp
from pysupp.tagging.tokenizer import sentences


def tokenized(text, **options):
    found = sentences(text.splitlines(keepends=True), **options)
    return " | ".join(" ".join(token.form for token in tokens) for tokens, _ in found)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Herramientas\nMartillo\nSierra\nClavos\n", "Herramientas | Martillo | Sierra | Clavos"),
        ("tiza\ngoma\npapel rayado\n", "tiza | goma | papel rayado"),
        ("Faltan:\n- dos sillas\n- un banco\n", "Faltan : | - dos sillas | - un banco"),
        ("• Tiza\n• Goma\n", "• Tiza | • Goma"),
        ("a) Lijar la puerta\nb) Pintarla\n", "a ) Lijar la puerta | b ) Pintarla"),
        ("Método\nSe pesaron las muestras.\n", "Método | Se pesaron las muestras ."),
        ("Querida Inés,\nYa llegué.\nBesos\nRaúl\n", "Querida Inés , | Ya llegué . | Besos | Raúl"),
        ("—Entra\n—No quiero\n", "— Entra | — No quiero"),
        ("SUBE EL PAN El precio se dobla.", "SUBE EL PAN | El precio se dobla ."),
        ("Viajó a\nLugo en tren.\n", "Viajó a Lugo en tren ."),
        ("¿ya saliste? te espero! corre", "¿ ya saliste ? | te espero ! | corre"),
        ("Ya comí. luego hablamos.", "Ya comí . | luego hablamos ."),
        ("Sí. No. Son tres aprx. cada día.", "Sí . | No . | Son tres aprx . cada día ."),
        ("¿Ya saliste? preguntó.", "¿ Ya saliste ? preguntó ."),
        ("Es la Mz. 4, apto. 301.", "Es la Mz. 4 , apto. 301 ."),
    ],
)
def test_layout_ends_sentences(text, expected):
    assert tokenized(text, join=False) == expected


PROSE = (
    "Cuando llegó a Lisboa, Amalia Torres buscó al señor Ferreira por todo el Chiado. Nadie lo"
    " había visto desde 1998. En la Pensión Alegría le dijeron - sin mirarla - que vivía en Oporto"
    " con Teresa, Luis y Paulo."
)


@given(st.integers(40, 120))
def test_wrapped_prose_has_no_layout(width):
    assert tokenized(textwrap.fill(PROSE, width)) == tokenized(PROSE)


@pytest.mark.parametrize(
    "text",
    [
        *("Hola Elvira", "Gracias Tomás", "Estimada Julia :", "Escribe Marcos ."),
        *("Eso está MUY LEJOS de Vigo .", "Materiales y Métodos", "Cómo Cuidar Un Rosal"),
    ],
)
def test_capitals_that_make_no_name(text):
    assert tokenized(text) == text


@pytest.mark.parametrize("name", ["Irene_Salcedo_Ruiz", "Banco_de_España", "Anna_van_der_Meer"])
def test_a_name_alone_on_its_line_is_still_a_name(name):
    assert tokenized(name.replace("_", " ")) == name


def test_joining_can_be_turned_off():
    text = "Ana Gil vino el 3 de mayo a través de EE. UU."
    assert tokenized(text) == "Ana_Gil vino el 3_de_mayo a_través_de EE._UU."
    assert tokenized(text, join=False) == "Ana Gil vino el 3 de mayo a través de EE._UU."


def test_a_parser_that_does_not_join_stays_so_in_another_process():
    parser = pickle.loads(pickle.dumps(pysupp.load("es", join=False)))
    [sentence] = parser.parse("Vino a pesar de todo.")
    assert [token.form for token in sentence.tokens] == ["Vino", "a", "pesar", "de", "todo", "."]


def test_an_endless_pile_of_marks_is_not_sorted(monkeypatch):
    """Normalizing sorts the marks of a letter, in quadratic time."""
    normalize, sizes = unicodedata.normalize, [0]

    def counting(form, text):
        sizes.append(text.count("\u0323") + text.count("\u0301"))
        return normalize(form, text)

    monkeypatch.setattr(unicodedata, "normalize", counting)
    word = "a" + "\u0301\u0323" * 5000
    [sentence] = pysupp.load("es").parse(f"Vi {word} y un ca\u0301liz.", format="text")
    assert sentence.tokens[1].form == word
    assert 0 < max(sizes) < 1000
