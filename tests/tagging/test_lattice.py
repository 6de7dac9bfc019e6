from itertools import pairwise, product

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from pysupp.tagging.lattice import Lattice


@given(st.lists(st.integers(1, 3), max_size=7), st.integers(0, 999), st.sampled_from([2, 100]))
def test_viterbi_agrees_with_trying_every_path(sizes, seed, spread):
    lattice = Lattice(np.array([1, *sizes, 1]))
    random = np.random.default_rng(seed)
    nodes = random.integers(-spread, spread, len(lattice.word))
    edges = random.integers(-spread, spread, len(lattice.source))
    edge_score = dict(zip(zip(lattice.source, lattice.target, strict=True), edges, strict=True))
    choices = [np.flatnonzero(lattice.word == word) for word in range(len(sizes) + 2)]
    scores = {
        path: nodes[list(path)].sum() + sum(edge_score.get(pair, 0) for pair in pairwise(path))
        for path in product(*choices)
    }
    best = max(scores.values())
    assert scores[tuple(lattice.best_path(nodes, edges))] == best
    assert lattice.regrets(nodes, edges).tolist() == [
        best - max(score for path, score in scores.items() if node in path)
        for node in range(len(nodes))
    ]
