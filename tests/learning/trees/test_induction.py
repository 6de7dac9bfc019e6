import random
from itertools import islice

import pytest
from chunked import chunked, sentence, stories
from hypothesis import given
from hypothesis import strategies as st

from pysupp import SuppError
from pysupp.formats import read_string
from pysupp.learning import trees
from pysupp.learning.corpus import TagFamily, tag_families
from pysupp.learning.trees import training
from pysupp.learning.trees.constituents import tree_brackets
from pysupp.learning.trees.evidence import CorpusWords, Extraction, extract
from pysupp.learning.trees.induction import DraftRule, _without_redundant, intersect
from pysupp.learning.trees.parser import TreeRules
from pysupp.learning.trees.rules import Bracket, Item
from pysupp.treebanks import read_annotated

either_method = pytest.mark.parametrize("paper", [False, True])


def treebank(*texts):
    return list(read_string("\n".join(f"(S {text})" for text in texts), "treebank"))


def candidates(text, depth_one=False):
    """Each substring with the number of cases of each of its subtrees."""
    corpus = treebank(text)
    words = CorpusWords(corpus, tag_families(corpus, whole=True), 1)
    found = {}
    for group in extract(corpus, words, Extraction(tree_brackets, 9, 1, depth_one, shadowed=True)):
        substring = " ".join(getattr(symbol, "stem", symbol) for symbol in group.substring)
        kinds = group.table()[:, 0].tolist()
        found[substring] = {s: kinds.count(k) for s, k in group.subtrees.items() if k in kinds}
    return found


def built(corpus, text, **settings):
    """The brackets that rules learned from the corpus put around the text."""
    settings = training.TreeOptions(**settings)
    rules = training.verified(training.induce(corpus, training.TREES, settings), settings.theta)
    (result,) = TreeRules((), rules).chunk([sentence(text)])
    return tree_brackets(result)


NESTED = "(NP (NN fox)) (PP (IN by) (NP (DT a) (NN pond)))"


def test_candidates_come_from_every_level_with_negative_evidence():
    assert candidates(NESTED) == {
        "NN": {(("NP", 0, 1),): 1, (): 1},
        "DT NN": {(("NP", 0, 2),): 1},
        "IN DT NN": {(("PP", 0, 3), ("NP", 1, 3)): 1},
        "IN NP": {(("PP", 0, 2),): 1},
    }


def test_depth_one_leaves_out_deeper_subtrees():
    assert candidates(NESTED, depth_one=True).keys() == {"NN", "DT NN", "IN NP"}


def test_a_substring_counts_once_however_many_levels_it_stays():
    assert candidates(f"(VB see) (VP (VB go) {NESTED}) (X (VB be))")["VB"][()] == 2


def test_gaps_are_not_phrases():
    assert candidates("(NP (-NONE- *)) (VP (VB go))").keys() == {"VB"}


@either_method
def test_context_and_words_decide(paper):
    corpus = stories() + [sentence("[NP the/DT fox/NN cub/NN ] [VP slept/VBD ]")] * 30
    chunker = trees.train(corpus, paper=paper, theta=11).chunker
    found = chunked(chunker, "because/IN a/DT hen/NN slept/VBD by/IN a/DT fox/NN cub/NN")
    assert found == "[SBAR because] [NP a hen] [VP slept] [PP by] [NP a fox cub]"


@either_method
def test_the_head_word_of_a_phrase_decides(paper):
    attached = "(NP (NP (NN cup)) (PP (IN of) (NP (NN tea))))"
    apart = "(NP (NN cup)) (PP (IN at) (NP (NN tea)))"
    corpus = treebank(*[attached, apart] * 20)
    for word, expected in (("of", True), ("at", False)):
        found = built(corpus, f"cup/NN {word}/IN tea/NN", paper=paper, theta=11, max_length=2)
        assert (("NP", 0, 3) in found) == expected


def toss_up(first, second, share=0.5):
    chance = random.Random(1).random
    return treebank(*(first if chance() < share else second for _ in range(100)))


@either_method
def test_theta_trades_recall_for_precision(paper):
    corpus = toss_up("(NP (JJ red) (NN fox))", "(JJ red) (NN fox)", 0.8)
    assert built(corpus, "red/JJ fox/NN", paper=paper, theta=11) == ()
    assert built(corpus, "red/JJ fox/NN", paper=paper, theta=40) == (("NP", 0, 2),)


@either_method
def test_hard_ambiguity_is_underspecified(paper):
    corpus = toss_up("(NP (X (A a) (B b)) (C c) (Z (D d)))", "(NP (A a) (Y (B b) (C c)) (Z (D d)))")
    text = "a/A b/B c/C d/D"
    assert built(corpus, text, paper=paper, theta=11) == (("NP", 0, 4), ("Z", 3, 4))
    assert built(corpus, text, paper=paper, theta=11, underspecify=False) == (("Z", 3, 4),)


def test_the_intersection_keeps_what_all_trees_have():
    top, left, right = Bracket("NP", 0, 3), Bracket("X", 0, 2), Bracket("Y", 2, 3)
    assert intersect([(top, left, right), (top, right)]) == (top, right)


def test_the_baseline_ignores_context():
    chunker = trees.train(stories(), baseline=True).chunker
    assert chunked(chunker, "because/IN") == "[PP because]"


TRAITS = [Item(form="a"), Item(form="b"), Item(TagFamily("NN")), Item(TagFamily("N", True))]
CONDITIONS = st.lists(st.tuples(st.integers(0, 1), st.sampled_from(TRAITS)), max_size=2).map(tuple)
SUBTREES = st.sampled_from([(), (Bracket("X", 0, 1),), (Bracket("Y", 0, 1),)])


@given(st.lists(st.builds(DraftRule, CONDITIONS, SUBTREES), max_size=8))
def test_dropping_needless_rules_changes_no_answer(drafts):
    words = [{form, *tags} for form in TRAITS[:2] for tags in ((), TRAITS[2:], TRAITS[3:])]

    def answers(rules):
        return [
            next((r.subtree for r in rules if all(t in case[p] for p, t in r.conditions)), ())
            for case in ((first, second) for first in words for second in words)
        ]

    assert answers(_without_redundant(drafts)) == answers(drafts)


def test_theta_is_tuned_only_where_there_is_enough_to_hold_out():
    assert not trees.train(stories(50)).sweep
    learned = trees.train(stories(300))
    assert learned.sweep[learned.theta][1].f() == 100


def test_a_threshold_that_nothing_meets_is_an_error(tmp_path):
    with pytest.raises(SuppError, match="higher --theta"):
        trees.train(stories(), tmp_path / "rules", theta=0)
    assert not list(tmp_path.iterdir())


def test_a_treebank_gives_both_chunks_and_trees(data, tmp_path):
    corpus = list(islice(read_annotated([data / "ancora/train"]), 130))
    learned = trees.train(corpus[:100], tmp_path / "rules", theta=11)
    loaded = trees.load(tmp_path / "rules")
    assert (loaded.chunks, loaded.trees) == (learned.chunker.chunks, learned.chunker.trees)
    assert training.score(loaded.chunks, corpus[100:], training.CHUNKS).f() > 80
    assert training.score(loaded.trees, corpus[100:], training.TREES).precision > 85
