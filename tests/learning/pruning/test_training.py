import pytest
from chunked import chunked, sentence, stories

from pysupp import SuppError
from pysupp.formats import read_string
from pysupp.learning import pruning
from pysupp.learning.pruning import word_classes
from pysupp.scoring import score_chunks
from pysupp.treebanks import read_annotated

BECAUSE = "because/IN the/DT fox/NN slept/VBD by/IN"


def test_without_words_the_commoner_label_wins():
    chunker = pruning.train(stories(), paper=True).chunker
    assert chunked(chunker, BECAUSE) == "[PP because] [NP the fox] [VP slept] [PP by]"


@pytest.mark.parametrize("criterion", ["wcc", "wte", "exceptions"])
def test_lexicalization_tells_words_of_one_tag_apart(criterion):
    learned = pruning.train(stories(), lexicalize=(criterion,))
    assert chunked(learned.chunker, BECAUSE) == "[SBAR because] [NP the fox] [VP slept] [PP by]"
    assert "fox" not in learned.words


def test_error_words_come_from_the_held_out_part():
    corpus = stories(199)
    corpus[0] = sentence("[SBAR if/IN ] " * 4)
    corpus[9] = sentence("[SBAR while/IN ] " * 3)
    words = pruning.train(corpus, lexicalize=("wte",), held_out=0.1).words
    assert "while" in words
    assert "if" not in words


def test_the_other_criteria():
    assert word_classes.frequent_words(stories(200)) == {"the"}
    ambiguous = [sentence("[PP as/IN ] [SBAR as/IN ] [PP of/IN ] [NP up/NN ] [PRT up/RP ]")] * 20
    assert word_classes.chunk_words(ambiguous) == {"as"}
    spanish = [sentence(f"el/da cosa{n}/nc") for n in range(50)]
    assert word_classes.closed_class_words(spanish) == {"el"}


def test_a_rule_that_eats_its_neighbour_is_pruned():
    corpus = [sentence("[NP hens/NNS ] [NP corn/NN ]")] * 3 + [sentence("[NP arms/NNS race/NN ]")]
    corpus += [sentence("[NP hens/NNS ]")] * 3
    first, *_, last = pruning.train(corpus, paper=True).curve
    assert (len(first.rules), len(last.rules)) == (3, 2)
    assert first.score.f() < last.score.f()


def test_unscored_rules_go_last_unless_there_is_room():
    corpus = [*stories(), sentence("[NP two/CD ]"), sentence("[NP red/JJ hens/NNS ]")]
    *_, before, last = pruning.train(corpus, paper=True).curve
    assert len(before.rules) == len(last.rules) + 3  # And SBAR → IN, which PP hides.
    roomy = pruning.train(corpus, paper=True, fill=len(last.rules) + 1).chunker
    assert chunked(roomy, "six/CD big/JJ owls/NNS") == "[NP six]"


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"threshold": 10**6, "fill": 0}, "left no rules"),
        ({"held_out": 0.001}, "held-out part is empty"),
        ({"lexicalize": ("all",)}, "Choose from: exceptions"),
    ],
)
def test_failed_training_writes_nothing(settings, message, tmp_path):
    with pytest.raises(SuppError, match=message):
        pruning.train(stories(), tmp_path / "a.sug", **settings)
    assert not list(tmp_path.iterdir())


def test_the_papers_method_on_conll_2000(data):
    learned = pruning.train(read_annotated([data / "conll2000/train.txt"]), paper=True)
    gold = list(read_annotated([data / "conll2000/test.txt"]))
    assert score_chunks(gold, learned.chunker.chunk(gold)).overall.f() >= 85.5
    assert len(learned.chunker.rules) <= 1500


def test_a_lexicalized_word_backs_off_to_its_tag():
    nouns = [f"w{'abcdefghij'[number]}" for number in range(10)]
    rows = [f"the DT B-NP\n{noun} NN I-NP\nran VBD B-VP" for noun in nouns]
    corpus = list(read_string("\n\n".join(rows + ["time NN B-NP"] * 201), "iob"))

    def found(**options):
        learned = pruning.train(corpus, lexicalize=("whf",), **options)
        assert learned.words == {"time"}
        [sentence] = learned.chunker.chunk(read_string("the/DT time/NN"))
        return [chunk.text for chunk in sentence.chunks]

    assert (found(), found(back_off=False)) == (["the time"], ["time"])
