import re

import pytest
from helpers import first, leaves, written
from hypothesis import given
from hypothesis import strategies as st

import pysupp
from pysupp import language


@pytest.fixture(scope="module")
def parser():
    return pysupp.load("es", resolve=["ellipsis"])


def filled(parser, text):
    return " ".join(written(parser.parse(text, format="text"), "filled").splitlines())


@pytest.mark.parametrize(
    "expected",
    [
        "Vimos el coche rojo y el [coche] azul.",
        "Mi coche es viejo. El [coche] de Ana es nuevo.",
        "Prefiero las casas de Lugo a la [casa] de Vigo.",
        "Vi el camión de Luis y los [camiones] de Ana.",
        "Ella tiene muchos amigos, pero yo tengo pocos [amigos].",
        "Quiero una bicicleta grande y una [bicicleta] pequeña.",
        "Esta silla es cómoda, pero aquella [silla] no lo es.",
        "Tu maleta pesa más que la mía [maleta].",
        "Vendimos varias mesas y ellos vendieron algunas [mesas].",
        "Tenía dos barcas y vendió la [barca] grande.",
        "El dueño del bar busca un local amplio como el [local] de Ana.",
        "Perdí el billete y compré otro [billete].",
        "Ana compró pan y Luis, [compró] queso.",
        "El padre ha comprado un coche y el hijo, [ha comprado] una moto.",
        "Ana vive en Lugo, Eva [vive] en Vigo y Luis, [vive] en Soria.",
        "Los niños bebieron leche; los mayores, [bebieron] cerveza.",
        "A Pablo le gusta el cine y a Sara [gusta] el teatro.",
        "Nosotros no fumamos y ellos tampoco [fumamos].",
        "Raúl llegó tarde, pero Inés no [llegó].",
        "Eva viajó a Roma, pero no [viajó] a Milán.",
        "Hoy estoy cansado. Yo también [estoy].",
        "Lola aprobó, pero no sé si Mario también [aprobó].",
        "Ana quería venir, pero no pudo [venir].",
        "Luis pudo terminar el examen, pero Marta no pudo [terminar].",
        "Pedro salió con alguien, pero no dijo con quién [salió].",
        "Eva compró algo. No sé qué [compró].",
        "¿Quién ha llamado? Tu madre [ha llamado].",
        "¿Dónde vives? [vives] En Sevilla.",
    ],
)
def test_what_is_missing_is_filled_in(parser, expected):
    assert filled(parser, re.sub(r" \[.*?\]", "", expected)) == expected


@pytest.mark.parametrize(
    "text",
    [
        "Vimos el coche rojo y el camión.",
        "El libro es malo. Lo bueno es el precio.",
        "Los perros ladran. Los que vinieron comieron.",
        "Los ricos también lloran.",
        "Vimos la casa. El de Ana es nuevo.",
        "El de arriba hace ruido.",
        "Tengo tres hermanos. Dos de ellos viven aquí.",
        "Ana visitó a Eva y Luis, el médico.",
        "Vinieron el alcalde y la concejala, Ana.",
        "La empresa compró la fábrica y el almacén, un edificio viejo.",
        "Ana compró pan y Luis, el médico, trajo vino.",
        "Compró pan y queso en el mercado.",
        "Visitó Chile, Perú, Bolivia y Ecuador.",
        "Ana vino. Eso sí, llegó tarde.",
        "Quiere ser el número uno del barrio.",
        "Leímos los capítulos seis y siete.",
        "Vivió allí tres años y medio.",
        "Eva y Luis jugaron un partido. Ambos sudaron.",
        "Pasó un día entero en el campo. Luego habló un poco.",
        "Vieron dos barcos y entre uno y cuatro delfines.",
        "Saludó al ministro francés y al italiano Carlo Rossi.",
        "Estas plantas necesitan agua, y si estas no la reciben, mueren.",
        "Eva pensaba en la visita del médico, Luis Gil, en la tarde del lunes.",
    ],
)
def test_nothing_is_missing(parser, text):
    assert [link for sentence in parser.parse(text) for link in sentence.links] == []


def test_the_empty_noun_slot_takes_the_noun(parser):
    text = "el/DA0MS0 coche/NCMS000 rojo/AQ0MS0 y/CC el/DA0MS0 azul/AQ0CS0"
    sentence = first(parser, text)
    one, other = sentence.tree.find("np").conjuncts
    noun = other.slots[1]
    assert (noun.category, noun.is_empty, noun.features["lemma"]) == ("noun", True, "coche")
    assert one.marker != other.marker
    assert (sentence.links[0].token, 0.5 < sentence.links[0].confidence < 1) == (4, True)


@pytest.mark.parametrize(
    ("text", "roles"),
    [
        ("Ana compró pan y Luis, queso.", [("Luis", "subject"), ("queso", "object")]),
        ("Rita trabaja en un banco y su marido en una escuela.", [("su marido", "subject")]),
        ("Eva compra pan, pero no leche.", [("leche", "object")]),
        ("Alguien abrió la puerta, pero no sé quién.", [("quién", "subject")]),
    ],
)
def test_remnants_make_a_clause_with_their_roles(parser, text, roles):
    sentence = first(parser, text)
    [link] = sentence.links
    clauses = sentence.tree.find_all("clause")
    [(clause, verb)] = [(c, slot) for c in clauses for slot in c.slots if slot.is_empty]
    assert [(slot.text, slot.role) for slot in clause.slots if slot.role] == roles
    assert (verb.category, verb.features["lemma"]) == (
        "verbGroup",
        sentence.tokens[link.verb].lemma,
    )


WORDS = "Ana/NP00000 pan/NCMS000 el/DA0MS0 azul/AQ0CS0 dos/PN0CP000 yo/PP1CSN00 come/VMIP3S0"
WORDS += " pudo/VMIS3S0 sé/VMIP1S0 ir/VMN0000 en/SPS00 de/SPS00 y/CC pero/CC ,/Fc ?/Fit no/RN"
WORDS += ' también/RG quién/PT0CS000 que/CS "/Fe'
SENTENCE = st.lists(st.sampled_from(WORDS.split()), min_size=1, max_size=9).map(" ".join)


@given(SENTENCE, SENTENCE)
def test_any_fragment_leaves_a_sound_tree(parser, one, other):
    opening = "Ana/NP00000 come/VMIP3S0 pan/NCMS000 en/SPS00 Lugo/NP00000 y/CC"
    for sentence in parser.parse(f"{opening} {one}\n{other}", format="wordtag"):
        assert leaves(sentence) == list(range(len(sentence.tokens)))
        for node in (node for node in sentence.root.walk() if node.children):
            assert (node.start, node.end) == (node.children[0].start, node.children[-1].end)


def test_plurals():
    nouns = ["casa", "luz", "camión", "papel", "crisis"]
    plural = language.load("es").morphology.plural
    assert list(map(plural, nouns)) == ["casas", "luces", "camiones", "papeles", "crisis"]
