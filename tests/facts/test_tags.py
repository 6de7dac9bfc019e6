import pytest

import pysupp


@pytest.mark.parametrize("text", ["—¿Qué? —preguntó Ana.", "—Jamás —contestó Ana."])
def test_a_turn_with_no_verb_neither_questions_nor_denies_its_tag(text):
    [tag] = pysupp.load("es").facts(text)
    assert (tag.status, tag.negated) == ("asserted", False)
