import pytest
from helpers import first, leaves
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

import pysupp
from pysupp import resolution
from pysupp.core.records import Node
from pysupp.learning.structures import with_chunks

WORDS = """
el/DA0MS0 la/DA0FS0 lo/DA0NS0 su/DP3CS0 coche/NCMS000 casas/NCFP000 Ana/NP00000 Luis/NP00000 20/Z
azul/AQ0CS0 de/SPS00 del/SPCMS a/SPS00 en/SPS00 y/CC que/CS que/PR0CN000 cuya/PR0FS000 qué/PT0CS000
dónde/PT000000 se/P0300000 se/PP3CN000 lo/PP3MSA00 le/PP3CSD00 él/PP3MS000 ésta/PD0FS000 no/RN
ayer/RG compró/VMIS3S0 son/VSIP3P0 ha/VAIP3S0 visto/VMP00SM dárselo/VMN0000 vi/VMIS1S0 como/CS
,/Fc ,/Fc ./Fp (/Fpa )/Fpt "/Fe ;/Fx
"""


def subjects(sentence):
    return [found.text for found in sentence.tree.walk() if found.role == "subject"]


def complete_nps(sentence):
    found = sentence.tree.find_all("np")
    return [
        np.text
        for np in found
        if not any(o.start <= np.start < o.end for o in found[: found.index(np)])
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Ana comió la sopa en la cocina.", ["Ana", "la sopa", "la cocina"]),
        ("Firmaron un acuerdo sobre pesca.", ["un acuerdo sobre pesca"]),
        ("Vi a Ana, la médica.", ["Ana , la médica"]),
        ("Vimos el perro y la gata.", ["el perro y la gata"]),
        ("Ana abrió la puerta y los niños salieron.", ["Ana", "la puerta", "los niños"]),
        ("El tren que vimos ayer llegó a Lugo.", ["El tren que vimos ayer", "Lugo"]),
        ("Vive en Lugo (Galicia) desde niña.", ["Lugo ( Galicia )", "niña"]),
    ],
)
def test_phrases_are_attached(parser, text, expected):
    assert complete_nps(first(parser, text)) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Llegó el tren.", ["el tren"]),
        ("Compró el pan.", []),
        ("El perro del vecino ha comido.", ["El perro del vecino"]),
        ("Ana dijo que los niños dormían.", ["Ana", "los niños"]),
    ],
)
def test_subjects_are_found(parser, text, expected):
    assert subjects(first(parser, text)) == expected


def test_clauses_have_their_bounds(parser):
    sentence = first(parser, "Ana dijo que los niños dormían.")
    clauses = [clause.text for clause in sentence.tree.find_all("clause")]
    assert clauses == ["Ana dijo que los niños dormían", "que los niños dormían"]


def test_two_singulars_make_a_plural(parser):
    phrase = first(parser, "Vimos el perro y la gata.").tree.find("np", number="plural")
    assert [conjunct.text for conjunct in phrase.conjuncts] == ["el perro", "la gata"]


@given(st.lists(st.sampled_from(WORDS.split()), min_size=1, max_size=40))
def test_any_words_keep_their_order_and_chunks(plain, words):
    before = plain.parse(" ".join(words * 3), format="wordtag")
    resolver = resolution.load()
    after = list(resolver.resolve(before))
    for old, new in zip(before, after, strict=True):
        assert leaves(new) == list(range(len(old.tokens)))
        assert new.spans == old.spans
        for node in new.root.walk():
            edges = [node.start, *(slot.end for slot in node.children)]
            assert [slot.start for slot in node.children] == edges[:-1]
            assert not node.children or edges[-1] == node.end
    assert [s.links for s in resolver.resolve(after)] == [s.links for s in after]


@pytest.mark.parametrize(
    "piece",
    [
        "de/SPS00 su/DP3CS0 casa/NCFS000",
        ",/Fc ella/PP3FS000",
        "que/PR0CN000 lo/PP3MSA00 vio/VMIS3S0",
        ",/Fc",
    ],
)
@pytest.mark.slow
def test_thousands_of_phrases_in_one_sentence(parser, piece):
    sentence = first(parser, "la/DA0FS0 casa/NCFS000 " + f"{piece} " * 3000, format="wordtag")
    assert leaves(sentence) == list(range(len(sentence.tokens)))


def test_a_learned_chunker_s_flat_phrases_are_resolved(plain):
    flat = [with_chunks(s, s.spans) for s in plain.parse("La niña de Lugo entró. Sonrió.")]
    one, two = resolution.load().resolve(flat)
    assert subjects(one) == ["La niña de Lugo"]
    assert [link.text for link in two.links] == ["la niña"]


def test_a_phrase_of_unknown_category_stays_whole(plain):
    sentence = first(plain, "Ana llegó el lunes.")
    ana, verb, day, stop = sentence.root.children
    date = Node("date", day.start, day.end, (day,))
    changed = replace(sentence, root=replace(sentence.root, children=(ana, verb, date, stop)))
    [resolved] = resolution.load().resolve([changed])
    assert resolved.tree.find("clause").find("date").node == date


@pytest.mark.filterwarnings("ignore:.*not resolved")
def test_other_languages_and_trees_are_left_alone(plain, grammar):
    other = grammar("s ++> noun, verb.")
    documents = [
        pysupp.load("en").parse("The/DT dog/NN saw/VBD it/PRP in/IN the/DT park/NN"),
        other.parse("Ana/NP00000 vino/VMIS3S0"),
        plain.parse("el coche rojo", start="np"),
        list(pysupp.formats.read_string("Ana/NP00000 vino/VMIS3S0")),
    ]
    for document in documents:
        assert list(resolution.load().resolve(document)) == list(document)
