import shutil
import subprocess
from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pysupp.learning.memory import search
from pysupp.learning.memory.metric import FARTHEST, UNSEEN, gain_ratio, learn_metric, overlaps
from pysupp.learning.memory.tribl import Ballot, Split, Tribl


def base_of(instances, classes, splits=(), k=7):
    instances, classes = np.array(instances), np.array(classes)
    metric = learn_metric(instances, classes, [1] * instances.shape[1])
    return Tribl(instances, classes, metric, splits, k)


def noisy_task(seed, size, values):
    """Instances whose class depends most on the first feature, and then on the second."""
    random = np.random.default_rng(seed)
    instances = np.minimum(random.geometric(4 / (4 + values), (size, 5)), values) - 1
    sources = random.choice(5, size, p=[0.45, 0.25, 0.1, 0.1, 0.1])
    return instances, instances[np.arange(size), sources] % 4


@pytest.mark.parametrize(
    ("counts", "ratio"),
    [
        ([[4, 0], [0, 4]], 1),
        ([[2, 2], [2, 2]], 0),
        ([[2, 0], [2, 0], [0, 2], [0, 2]], 0.5),
        ([[3, 5]], 0),
    ],
)
def test_gain_ratio(counts, ratio):
    assert gain_ratio(np.array(counts)) == pytest.approx(ratio)


def test_values_differ_by_half_the_distance_of_their_class_distributions():
    base = base_of([[0], [0], [0], [0], [1], [1], [2]], [0, 0, 0, 1, 0, 1, 2])
    [profiles] = base.metric.profiles
    distances = 1 - overlaps(profiles[[0, UNSEEN]], profiles[:3]) / FARTHEST
    assert distances == pytest.approx(np.array([[0, 0.25, 1], [1, 1, 1]]))


@given(
    seed=st.integers(0, 1000),
    size=st.sampled_from([1, 5, 60, 700]),
    values=st.sampled_from([2, 12]),
    k=st.integers(1, 9),
    tables=st.booleans(),
)
def test_the_search_finds_all_instances_at_the_k_nearest_distances(seed, size, values, k, tables):
    base = base_of(*noisy_task(seed, size, values))
    queries = base.instances[np.random.default_rng(seed).integers(size, size=(90, 5)), range(5)]
    queries[::7, 1] = UNSEEN
    distances = sum(
        weight - np.minimum(table[asked][:, None], table[stored]).sum(axis=2)
        for weight, table, asked, stored in zip(
            base.metric.weights, base.metric.profiles, queries.T, base.instances.T, strict=True
        )
    )
    expected = {
        (query, instance, row[instance])
        for query, row in enumerate(distances)
        for instance in np.flatnonzero(row <= np.unique(row)[:k][-1])
    }
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(search, "_DIRECT_CELLS", 0 if tables else 10**9)
        patch.setattr(search, "_QUERIES_PER_TABLE", 80)
        patch.setattr(search, "_CELLS_PER_TILE", 10_000)
        runs = list(
            search.NeighbourSearch(base.instances, base.metric, range(5)).nearest(queries, k)
        )
    found = [
        pair for run, query, *rest in runs for pair in zip(query + run.start, *rest, strict=True)
    ]
    assert Counter(found) == Counter(expected)


def test_votes_count_by_inverse_distance():
    base = base_of([[0], [0], [0], [0], [1], [1], [2]], [0, 0, 0, 1, 0, 1, 2])
    shelf = Tribl(base.instances[4:], base.classes[4:], base.metric, (), 7)
    [shares] = shelf.votes(np.array([[0]]), [Ballot(shelf.classes, 3)])
    assert shares[0] == pytest.approx([4 / 9, 4 / 9, 1 / 9])


INSTANCES = [[0, 0], [0, 0], [0, 0], [0, 0], [0, 1], [1, 1], [2, 1]]
CLASSES = [0, 0, 0, 0, 1, 1, 1]


def test_an_unseen_value_stops_the_papers_tree_at_the_default_class():
    queries = np.array([[UNSEEN, 1], [0, UNSEEN], [1, 0]])
    base = base_of(INSTANCES, CLASSES, [Split(0), Split(1)])
    assert base.classify(queries).tolist() == [0, 0, 1]


def test_a_value_that_only_other_features_have_is_unseen():
    base = base_of(INSTANCES, CLASSES, [Split(0)])
    assert base.classify(np.array([[9, 1], [1, 9]])).tolist() == [0, 1]


@pytest.mark.parametrize("least", [2, 3, 100])
def test_with_a_shared_branch_the_context_of_an_unseen_value_counts(least):
    base = base_of(INSTANCES, CLASSES, [Split(0, least)])
    assert base.classify(np.array([[UNSEEN, 1]])).tolist() == [1]


@pytest.mark.skipif(not shutil.which("timbl"), reason="needs TiMBL: apt install timbl")
@pytest.mark.parametrize("depth", [1, 2])
def test_timbl_predicts_the_same(tmp_path, depth):
    instances, classes = noisy_task(0, 4000, 40)
    table = np.column_stack([instances, classes])
    np.savetxt(tmp_path / "train", table[:3000], "%d")
    np.savetxt(tmp_path / "test", table[3000:], "%d")
    command = f"timbl -a2 -q{depth} -mM -k7 -dID -FColumns -f train -t test -o out"
    subprocess.run(command.split(), cwd=tmp_path, check=True, capture_output=True)
    base = base_of(instances[:3000], classes[:3000], [Split(0), Split(1)][:depth])
    theirs = np.loadtxt(tmp_path / "out", int)[:, -1]
    assert len(set(theirs)) == 4
    assert np.mean(base.classify(instances[3000:]) == theirs) >= 0.98
