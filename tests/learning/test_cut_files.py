"""Any beginning of a list of rules is a list of rules, so only a mark can show that it is whole."""

from pathlib import Path

import pytest

import pysupp
from pysupp import learning
from pysupp.learning.pruning import rules
from pysupp.learning.pruning.writing import grammar_text
from pysupp.learning.trees.notation import rules_text


def written(learner):
    if learner == "trees":
        return rules_text(learning.load(Path(__file__).parent / "trees" / "version-1.rules"))
    words = [rules.WordClass(tag, (rules.WordTest("tag", (tag,), False),)) for tag in ("dt", "nn")]
    return grammar_text([rules.Rule("NP", tuple(words[first:]), None) for first in (0, 1)])


@pytest.mark.parametrize("learner", ["pruning", "trees"])
def test_a_rule_file_that_is_cut_anywhere_is_refused(tmp_path, learner):
    path, text = tmp_path / "rules.sug", written(learner)
    path.write_text(f"{text}% A note of the user's.\n")
    assert pysupp.load(chunker=path).parse("the/DT sun/NN").sentences[0].chunks[0].end == 2
    for size in range(0, len(text) - 1, 7):
        path.write_text(text[:size])
        with pytest.raises(pysupp.SuppError):
            learning.load(path)


def test_cut_rules_are_refused_as_a_grammar_too(grammar):
    with pytest.raises(pysupp.InputError, match=r"test\.sug:\d+: the file is cut short"):
        grammar(written("pruning").rpartition("np ++>")[0])
