import numpy as np
import pytest

from pysupp.core.records import Token
from pysupp.learning.memory.features import (
    EDGE,
    TAG,
    WORD,
    Numbering,
    attenuate,
    vocabulary,
    windows,
)
from pysupp.learning.memory.metric import UNSEEN


@pytest.mark.parametrize(
    ("word", "attenuated"),
    [
        ("quietly", "MORPH-ly"),
        ("walked", "MORPH-ed"),
        ("walks", "MORPH-SHORT"),
        ("1.250,50", "MORPH-NUM"),
        ("Ávila", "MORPH-CAP"),
    ],
)
def test_attenuation(word, attenuated):
    assert attenuate(word) == attenuated


def test_words_seen_ten_times_or_less_are_attenuated_in_training_and_after():
    values = vocabulary(["often"] * 11 + ["seldom"] * 10, rare=10)
    assert values == ["often", "MORPH-om"]
    tokens = [Token(form, None, "") for form in ("often", "seldom", "freedom", "Paris")]
    assert Numbering(WORD, values)(tokens).tolist() == [1, 2, 2, UNSEEN]


def test_decomposed_accents_are_the_same_word():
    assert Numbering(WORD, ["más"])([Token("ma\u0301s", None, "")]).tolist() == [1]


def test_a_new_tag_is_read_as_the_commonest_that_begins_most_like_it():
    numbering = Numbering(TAG, ["sps00", "ncms000", "spcms", "ncfp000"])
    tokens = [Token("x", None, tag) for tag in ("SPCMS", "SP", "NCFP00A", "NN", "")]
    assert numbering(tokens).tolist() == [3, 1, 4, UNSEEN, UNSEEN]


def test_a_window_stops_at_the_ends_of_its_sentence():
    rows = windows(np.array([1, 2, 3, 4]), np.array([3, 0, 1]), (-1, 0, 1))
    assert rows.tolist() == [[EDGE, 1, 2], [1, 2, 3], [2, 3, EDGE], [EDGE, 4, EDGE]]
