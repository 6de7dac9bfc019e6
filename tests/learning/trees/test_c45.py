import numpy as np
import pytest

from pysupp.learning.trees.c45 import DecisionTree, binary, c45, estimated_errors, leaves

# Values 0 and 1 are those of the first attribute, and 2 to 4 those of the second.
ATTRIBUTE_OF = np.array([0, 0, 1, 1, 1])
CASES = np.array([(first, second) for first in (0, 1) for second in (2, 3, 4)] * 8)


def predictions(tree, cases):
    found = np.full(len(cases), -1)
    for _, label, rows in leaves(tree, cases, np.arange(len(cases)), ATTRIBUTE_OF):
        found[rows] = label
    return found.tolist()


@pytest.mark.parametrize("grow", [c45, binary])
def test_a_conjunction_is_learned(grow):
    classes = ((CASES[:, 0] == 1) & (CASES[:, 1] == 3)).astype(int)
    assert predictions(grow(CASES, classes, ATTRIBUTE_OF), CASES) == classes.tolist()


@pytest.mark.parametrize("grow", [c45, binary])
def test_noise_is_not(grow):
    classes = np.ones(len(CASES), int)
    classes[[0, 4, 8]] = 0
    assert grow(CASES, classes, ATTRIBUTE_OF) in (DecisionTree(1), DecisionTree(1, []))


def test_gain_ratio_prefers_the_attribute_with_fewer_values():
    cases = np.array([(0, 4), (1, 4), (2, 4), (3, 5)] * 10)
    tree = c45(cases, np.array([0, 0, 0, 1] * 10), np.array([0, 0, 0, 0, 1, 1]))
    assert tree == DecisionTree(0, [(5, DecisionTree(1))])


@pytest.mark.parametrize(("cases", "rate"), [(6, 0.206), (9, 0.143), (1, 0.750)])
def test_the_error_estimate_is_the_binomial_limit(cases, rate):
    assert estimated_errors(cases, 0) / cases == pytest.approx(rate, abs=0.001)
    assert estimated_errors(cases + 1, 1) > 1
