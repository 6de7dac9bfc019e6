import re
from itertools import product

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from pysupp.learning.memory.best_path import _transitions, viterbi

LETTERS = "oBIESbies"  # Outside, then the four places of two labels.


@given(seed=st.integers(0, 1000), size=st.integers(0, 4))
def test_viterbi_finds_the_best_sequence_of_whole_chunks(seed, size):
    scores = np.random.default_rng(seed).normal(size=(size, len(LETTERS)))
    paths = [
        path
        for path in product(range(len(LETTERS)), repeat=size)
        if re.fullmatch("(o|S|s|BI*E|bi*e)*", "".join(LETTERS[code] for code in path))
    ]
    best = max(paths, key=lambda path: sum(scores[word, code] for word, code in enumerate(path)))
    assert viterbi(scores, _transitions(2)) == list(best)
