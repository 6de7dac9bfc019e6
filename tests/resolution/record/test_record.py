import pytest
from hypothesis import given
from hypothesis import strategies as st

from pysupp import Token, language
from pysupp.resolution.record.lexicon import LearnedWords, ResolutionLexicon
from pysupp.resolution.record.list_markers import list_markers
from pysupp.resolution.record.record import Record
from pysupp.resolution.record.units import TOP

PLACES = st.integers(0, 7)


@given(st.lists(st.tuples(PLACES, PLACES), max_size=40))
def test_mending_arcs_keeps_a_tree_in_which_none_cross(plain, changes):
    [sentence] = plain.parse(" ".join(["canta/VMIP3S0 ,/Fc"] * 8))
    words = ResolutionLexicon(language.load("es"), LearnedWords())
    record = Record(sentence, sentence.root, words)
    for place, other in changes:
        unit, governor = record.units[place], record.units[other]
        if governor in record.ancestors(unit):
            record.lift(unit, governor)
        elif unit.governor == TOP and unit not in (governor, *record.ancestors(governor)):
            record.join(unit, governor, "modifier")
    arcs = [sorted((x.place, x.governor)) for x in record.units if x.governor != TOP]
    assert not any(a < c < b < d for a, b in arcs for c, d in arcs)
    for unit in record.units:
        assert unit.dependents == [x for x in record.units if x.governor == unit.place]


@pytest.mark.parametrize(
    ("text", "markers"),
    [
        ("Deberá : a ) pagar ; b ) salir .", "a ) b )"),
        ("( iii ) Pagar la tasa .", "( iii )"),
        ("2.º Pagar la tasa .", "2.º"),
        ("Deberá : ( a ) pagar y ( b ) salir .", "( a ) ( b )"),
        ("Lo dice el anexo ( a ) del decreto .", ""),
        ("Vino ( de Roma a ) ayer .", ""),
    ],
)
def test_the_markers_of_a_list_are_told_from_references(text, markers):
    forms = text.split()
    found = list_markers([Token(form, "", "") for form in forms])
    assert " ".join(forms[at] for at in sorted(found)) == markers
