import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pysupp import formats, tagging
from pysupp.core.errors import SuppWarning
from pysupp.tagging import hmm, katz, stored


def states_of(path):
    return stored.read(path, None).file.data("hmm", hmm.Counts).states


def specialized_in(path):
    return {word for word, _ in states_of(path) if word}


def test_the_specialization_function_and_its_inverse():
    assert hmm.specialize("Que", "CS", {"que"}) == ("que", "CS")
    assert hmm.specialize("cuando", "CS", {"que"}) == ("", "CS")
    assert hmm.despecialize(("que", "CS")) == hmm.despecialize(("", "CS")) == "CS"


def test_a_specialized_word_gains_a_state_for_each_of_its_tags(toy, tmp_path):
    tagging.train(toy, tmp_path / "plain", method="hmm", specialize="none")
    tagging.train(toy, tmp_path / "que", method="hmm", specialize=["que"])
    gained = set(states_of(tmp_path / "que")) - set(states_of(tmp_path / "plain"))
    assert gained == {("que", "PR"), ("que", "CS")}


def test_specializing_learns_what_plain_bigrams_cannot(tag, tmp_path):
    corpus = list(formats.read_string("to/P run/V\n" * 4 + "of/P run/N\n" * 6, "wordtag"))
    plain = tagging.train(corpus, tmp_path / "model", method="hmm", specialize="none")
    special = tagging.train(corpus, tmp_path / "model", method="hmm", specialize=["to"])
    assert [t.tag for t in tag("to run\nof run", plain, "words")] == ["P", "N", "P", "N"]
    assert [t.tag for t in tag("to run\nof run", special, "words")] == ["P", "V", "P", "N"]


@pytest.mark.parametrize(
    ("criterion", "word"), [("frequent", "thing"), ("closed", "of"), ("errors", "run")]
)
def test_each_criterion_picks_its_own_word(criterion, word, tmp_path):
    lines = (f"thing/N thing/N of/P new{n}/N to/P run/{'VVN'[n % 3]} of/P\n" for n in range(30))
    corpus = formats.read_string("".join(lines) + "thing/N\n", "wordtag")
    tagging.train(corpus, tmp_path / "model", method="hmm", specialize=criterion, size=1)
    assert specialized_in(tmp_path / "model") == {word}


def test_a_listed_word_that_the_corpus_lacks_is_reported(toy, tmp_path):
    with pytest.warns(SuppWarning, match="not specialized: zorblo"):
        tagging.train(toy, tmp_path / "model", method="hmm", specialize=["QUE", "zorblo"])
    assert specialized_in(tmp_path / "model") == {"que"}


def test_an_unknown_word_gets_an_open_class(tag, tmp_path):
    corpus = formats.read_string("".join(f"the/D the/D n{n}x/N\n" for n in range(9)), "wordtag")
    tagger = tagging.train(corpus, tmp_path / "model", method="hmm", specialize="none")
    assert [t.tag for t in tag("blick the blick", tagger, "words")] == ["N", "D", "N"]


@given(st.dictionaries(st.tuples(*[st.integers(0, 3)] * 2), st.integers(1, 9), min_size=1))
def test_katz_gives_every_history_a_distribution(counts):
    bigrams = katz.Bigrams(np.array([(*pair, n) for pair, n in counts.items()]), 4)
    chances = bigrams.probability(*np.divmod(np.arange(16), 4)).reshape(4, 4)
    assert (chances > 0).all()
    assert chances.sum(axis=1) == pytest.approx(1)


@given(st.lists(st.integers(1, 8), min_size=1))
def test_katz_keeps_counts_in_their_order(counts):
    counts = np.array(sorted(counts))
    assert (np.diff(counts * katz.discounts(counts)) >= 0).all()


def test_katz_discounts_by_good_turing_up_to_five():
    having = {1: 100, 2: 30, 3: 15, 4: 9, 5: 6, 6: 4}
    counts = np.repeat(list(having), list(having.values()))
    shares = dict(zip(counts.tolist(), katz.discounts(counts), strict=True))
    assert shares[1] == pytest.approx((0.6 - 0.24) / 0.76)
    assert shares[2] == pytest.approx((0.75 - 0.24) / 0.76)
    assert shares[6] == 1
