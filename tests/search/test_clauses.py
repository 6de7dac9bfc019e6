import pytest

import pysupp

TEXT = """Eva no firmó. Luis le dio un libro a Ana. La casa fue vendida por Pablo.
Marta debe pagar. Juan dijo que Sara mintió."""


@pytest.fixture(scope="module")
def document():
    return pysupp.load("es", resolve=True).parse(TEXT, format="text")


@pytest.mark.parametrize(
    ("pattern", "found"),
    [
        ("clause[polarity=negative]", ["Eva no firmó"]),
        ("verbGroup[voice=passive]", ["fue vendida"]),
        ("verbGroup[modal=poder]", []),
        ("verbGroup[modal=deber]", ["debe pagar"]),
        ("verbGroup[status=reported]", ["mintió"]),
        ("verbGroup[under=decir]", ["mintió"]),
        ("np[role=recipient]", ["Ana"]),
        ("np[argument=object]", ["un libro", "La casa"]),
        ("np[role=object]", ["un libro"]),
        ("np[role=subject], verbGroup[voice=passive]", ["La casa fue vendida"]),
    ],
)
def test_a_pattern_tests_what_a_fact_knows(document, pattern, found):
    assert [match.text for match in pysupp.load("es").find(pattern, document)] == found


@pytest.mark.parametrize(
    ("pattern", "found"),
    [
        ("np[entity=vega], V:verbGroup", ["entró", "Sonrió"]),
        ("np[entity=portero], V:verbGroup", []),
        ("V:verb[speaker=portero]", ["Falta"]),
        ("V:verb[speaker=vega]", []),
    ],
)
def test_a_pattern_tests_entities_and_speakers(pattern, found):
    text = "Rosa Vega entró. Sonrió.\n\n—Falta una llave —dijo el portero."
    matches = pysupp.load("es", resolve=True).find(pattern, text, format="text")
    assert [match.captures["V"].text for match in matches] == found
