from random import Random

import pytest

from pysupp import language
from pysupp.language.analyser import TaggedWord
from pysupp.tagging.styles import CAREFUL, UNACCENTED, UNCASED, style_of
from pysupp.tagging.variants import variants

TEXT = "El/DA0MS0/el juez/NCMS000/juez cerró/VMIS3S0/cerrar la/DA0FS0/el causa/NCFS000/causa ./Fp/."
NEWS = [TaggedWord(*word.split("/")) for word in TEXT.split()]


@pytest.fixture(scope="module")
def made():
    spanish, draw = language.load("es"), Random(0).random
    inflector = spanish.morphology.inflector(spanish.folder)
    homographs = [TaggedWord("nado", "vmip1s0", "nadar")]
    return [new for _ in range(1500) for new in variants(NEWS, inflector, homographs, draw)]


@pytest.mark.parametrize(
    ("text", "verb"),
    [
        ("El juez cerro la causa .", "VMIS3S0"),
        ("el juez cerró la causa .", "VMIS3S0"),
        ("Cierro la causa .", "VMIP1S0"),
        ("¿ Cierras la causa ?", "VMIP2S0"),
        ("Cierra la causa .", "VMM02S0"),
        ("Ciérrala .", "VMM02S0"),
        ("Nado la causa .", "VMIP1S0"),
    ],
)
def test_news_is_retyped_and_rephrased(made, text, verb):
    found = [sentence for sentence in made if " ".join(word.form for word in sentence) == text]
    assert {word.label for sentence in found for word in sentence if word.label[0] == "V"} == {verb}


@pytest.mark.parametrize(
    ("text", "style"),
    [
        *(("Ana llegó .", CAREFUL), ("Ana llego\u0301 .", CAREFUL), ("Ana llega .", UNACCENTED)),
        *(("ana llegó", UNCASED), ("ANA LLEGA", UNCASED + UNACCENTED)),
        *(("Qué Hacer En Verano", UNCASED), ("Ana , Inés , Eva , Luis", CAREFUL)),
    ],
)
def test_styles(text, style):
    assert style_of(text.split()) == style
