import textwrap
from itertools import islice, pairwise, repeat

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pysupp import formats, tagging
from pysupp.core.errors import InputError
from pysupp.tagging.tokenizer import sentences
from pysupp.tokenizing.splitter import LONGEST_SENTENCE


def tokenized(text, model=None):
    found = sentences(text.splitlines(keepends=True), model)
    return " | ".join(" ".join(token.form for token in tokens) for tokens, _ in found)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Dijo que no. Salió.", "Dijo que no . | Salió ."),
        (
            "El Sr. Ruiz pagó 1.250,50 euros en EE. UU. ayer.",
            "El Sr._Ruiz pagó 1.250,50 euros en EE._UU. ayer .",
        ),
        ("Vive en EE. UU. Nadie lo sabe.", "Vive en EE._UU. | Nadie lo sabe ."),
        ("Ganó el PP. Nadie lo esperaba.", "Ganó el PP . | Nadie lo esperaba ."),
        ("Toma vitamina C. Luego corre.", "Toma vitamina C . | Luego corre ."),
        ("Sacó una B. Estudió poco.", "Sacó una B . | Estudió poco ."),
        ("Tomó el autobús F. Llegaba tarde.", "Tomó el autobús F . | Llegaba tarde ."),
        ("Lo pintó R. Herrero ayer.", "Lo pintó R._Herrero ayer ."),
        ("Lee el teor. 8 ahora.", "Lee el teor. 8 ahora ."),
        ("Vive en el no. 8 ahora.", "Vive en el no. 8 ahora ."),
        ("Creo que no. 8 vecinos faltan.", "Creo que no . | 8 vecinos faltan ."),
        ("Lo firmó J. M. Ruiz ayer.", "Lo firmó J._M._Ruiz ayer ."),
        ("Murió en el 44 a. C. sin hijos.", "Murió en el 44 a._C. sin hijos ."),
        (
            "Pan, sal, etc. y agua, etc. Nada falta.",
            "Pan , sal , etc. y agua , etc . | Nada falta .",
        ),
        ("Mira la pág. 12 ahora.", "Mira la pág. 12 ahora ."),
        ("—¿Vienes? —preguntó—. Llueve.", "— ¿ Vienes ? — preguntó — . | Llueve ."),
        ('Dijo: "Ven." "No", pensé.', 'Dijo : " Ven . " | " No " , pensé .'),
        ("«¡Basta!» Todos callaron.", "« ¡ Basta ! » | Todos callaron ."),
        ("Pues... no sé… Quizá.", "Pues ... no sé … | Quizá ."),
        ("...Y se fue.", "... Y se fue ."),
        ("hola. ya llegué", "hola . | ya llegué"),
        ("1. Lavar el arroz.", "1 . Lavar el arroz ."),
        ("Un título\n\nEl texto\nsigue.", "Un título | El texto sigue ."),
        ("", ""),
    ],
)
def test_sentences_and_abbreviations(text, expected):
    assert tokenized(text) == expected


@pytest.mark.parametrize(
    "form",
    [
        *("del", "al", "buscándola", "d'Artagnan", "hispano-luso", "y/o", "1/2", "12:30", "3,5%"),
        *("3.º", "https://example.org/a?b=1", "eva@example.org", "#tema", "👍🏽", "👩‍🔬", "🇪🇸"),
        *("cancio\u0301n", "a_través_de", "a_pesar_de_que", "7_de_mayo_de_2031", "17_por_ciento"),
        *("vecin@s", "socios(as)", "viernes_6_de_marzo_de_2026"),
        *("Banco_de_España", "Zoraida_Quintanilla_Brea"),
    ],
)
def test_one_token(form):
    assert tokenized(f"Dijo: {form.replace('_', ' ')}, creo.") == f"Dijo : {form} , creo ."


def test_a_new_name_with_a_link():
    assert tokenized("Va a la Universidad de Zorblia.") == "Va a la Universidad_de_Zorblia ."


def test_neither_an_opening_capital_nor_a_heading_makes_a_name():
    assert tokenized("Ayer Marta vio a Luis y Ana.") == "Ayer Marta vio a Luis y Ana ."
    assert tokenized("EL RÍO BAJA LLENO") == "EL RÍO BAJA LLENO"


@given(st.integers(12, 80))
def test_wrapping_changes_nothing(width):
    text = "La Dra. Ana Gil vive en EE. UU. a pesar de todo. ¿Por qué? Llegó el 3 de mayo de 1999."
    assert tokenized(textwrap.fill(text, width)) == tokenized(text)


PIECES = [*' \n\t.,?¿"«»()-—_%9aEñ\u0301😀', "\n\n", "Sr.", "EE.", "UU.", "de ", "Ana ", "a. C."]


@given(st.lists(st.sampled_from(PIECES), max_size=40).map("".join) | st.text(max_size=40))
def test_tokens_spell_the_text_at_their_offsets(text):
    def bare(string):
        return "".join(string.replace("_", " ").split()).replace("\ufeff", "").replace("\u200b", "")

    found = list(sentences(text.splitlines(keepends=True)))
    forms = [token.form for tokens, _ in found for token in tokens]
    offsets = [place for _, places in found for place in places]
    assert [bare(text[start:end]) for start, end in offsets] == list(map(bare, forms))
    assert bare("".join(forms)) == bare(text)
    assert all(one[1] <= other[0] for one, other in pairwise(offsets))
    assert all(tokens for tokens, _ in found)


def test_endless_text_with_no_punctuation_streams():
    first = islice(sentences(repeat("agua que corre\n")), 2)
    assert [len(tokens) for tokens, _ in first] == [LONGEST_SENTENCE] * 2


def test_a_trained_model_joins_the_multiwords_of_its_corpus(tmp_path):
    line = "Corre/vmip3s0 a_lo_zorblo/rg y/cc salta/vmip3s0 ./fp\n"
    tagging.train(formats.read_string(line * 10), tmp_path / "own", method="hmm")
    assert tokenized("Salta a lo zorblo.", tmp_path / "own") == "Salta a_lo_zorblo ."
    other_tags = formats.read_string("El/TD vino/NC es/VMI de/SP casa/NC ./Fp", "wordtag")
    tagging.train(other_tags, tmp_path / "other", method="hmm")
    with pytest.raises(InputError, match="holds no tokenizer"):
        tokenized("Salta.", tmp_path / "other")
