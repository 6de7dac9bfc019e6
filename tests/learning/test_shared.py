import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from chunked import sentence, stories
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

from pysupp import InputError, Sentence, SuppError, SuppWarning, Token, learning
from pysupp.core.records import Span
from pysupp.learning import pruning, trees
from pysupp.learning.corpus import TagFamily, hold_out, tag_families
from pysupp.learning.heads import head_among, head_child
from pysupp.learning.structures import with_chunks
from pysupp.learning.trie import Trie
from pysupp.storage.model_files import write_model

learners = pytest.mark.parametrize("learner", [pruning, trees])


def test_chunks_become_slot_structures():
    given = replace(sentence("so/RB the/DT fox/NN ran/VBD ./."), number=4)
    tree = with_chunks(given, [Span("NP", 1, 3, "SBJ"), Span("VP", 3, 4)]).tree
    assert [(slot.category, slot.marker, slot.role) for slot in tree.slots] == [
        ("PALABRA", None, None),
        ("np", "x4_0", "SBJ"),
        ("vp", "x4_1", None),
        ("PALABRA", None, None),
    ]
    assert tree.find("np").head.form == "fox"
    assert [slot.category for slot in tree.find("np").slots] == ["word", "word"]


@pytest.mark.parametrize(
    ("category", "tags", "head"),
    [
        ("NP", "DT NN NNS POS", 2),
        ("NP", "da0fs0 ncfs000 np00000 aq0fs0", 1),
        ("NP", "DET NUM NOUN ADJ", 2),
        ("NP", "PRON PUNCT", 0),
        ("VP", "MD VB VBN RB", 2),
        ("VP", "vaip3s0 vmp00sm", 1),
        ("PP", "RB IN", 1),
        ("s.a.fs", "aq0fs0 vmp00sf", 0),
        ("XP", "a b ,", 1),
    ],
)
def test_heads_in_several_tagsets(category, tags, head):
    assert head_among(category, tags.split()) == head


def test_a_word_heads_a_phrase_before_an_embedded_phrase_does():
    assert head_child("VP", ["VBD", "VBZ"], [True, False]) == 0
    assert head_child("NP", ["NN", ",", "NNP"], [False, True, False]) == 0


def test_tags_are_a_family_only_if_they_behave_alike():
    text = "[NP a/NN b/NNS c/nn ] [PP d/ADP ] [ADVP e/ADV ]"
    assert tag_families([sentence(text)]) == {
        **dict.fromkeys(["NN", "NNS", "nn"], TagFamily("NN", is_prefix=True)),
        "ADP": TagFamily("ADP"),
        "ADV": TagFamily("ADV"),
    }
    assert tag_families([sentence(text)], whole=True)["nn"] == TagFamily("NN")


def test_holding_out_takes_blocks_from_all_over():
    rest, held = hold_out(range(1000), 0.1)
    assert sorted(rest + held) == list(range(1000))
    assert (len(held), held[:10], held[-1]) == (100, list(range(90, 100)), 999)


@given(st.lists(st.text("ab", min_size=1, max_size=4)), st.lists(st.sampled_from(["a", "b", "ab"])))
def test_the_trie_finds_what_trying_every_pattern_finds(patterns, places):
    found = Trie((pattern, pattern) for pattern in patterns).matches(places, 0)
    fitting = [
        p for p in patterns if len(p) <= len(places) and all(map(str.__contains__, places, p))
    ]
    assert sorted(p for _, values in found for p in values) == sorted(fitting)
    assert [end for end, _ in found] == sorted({len(p) for p in fitting}, reverse=True)


@learners
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_model_is_known_by_its_content(learner, encoding, tmp_path):
    path, corpus = tmp_path / "model", stories()
    learner.train(corpus, path)
    path.write_text(path.read_text("utf-8"), encoding, newline="\r\n")
    assert [s.spans for s in learning.load(path).chunk(corpus)] == [s.spans for s in corpus]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "not a chunker"),
        (b"a fox\n", "not a chunker"),
        (b"%PDF\0", "not a text"),
        (None, "read"),
    ],
)
def test_other_files_are_refused(content, cause, tmp_path):
    if content is not None:
        (tmp_path / "file").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        learning.load(tmp_path / "file")


def test_a_tagger_is_not_a_chunker(tmp_path):
    write_model(tmp_path / "model", "tagger", 1, {})
    with pytest.raises(InputError, match="tagger model"):
        learning.load(tmp_path / "model")


@learners
def test_chunkers_can_be_pickled_and_shared(learner):
    corpus = [*stories(), Sentence(())]
    chunker = learner.train(corpus).chunker
    expected = list(chunker.chunk(corpus))
    copy = pickle.loads(pickle.dumps(chunker))
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(lambda _: list(copy.chunk(corpus)), range(8))) == [expected] * 8


@learners
def test_what_cannot_be_learned_from_or_chunked_is_refused(learner):
    bare = Sentence((Token("fox", None, ""),), file="a.txt", line=3, spans=(Span("NP", 0, 1),))
    with pytest.raises(SuppError, match="no chunks"):
        learner.train([sentence("fox/NN")])
    with pytest.raises(InputError, match=r"a\.txt:3: rules need tagged"):
        learner.train([bare])
    with pytest.raises(InputError, match=r"a\.txt:3: these rules need tagged"):
        list(learner.train(stories()).chunker.chunk([bare]))


@learners
def test_another_tagset_gets_one_warning(learner):
    chunker = learner.train(stories()).chunker
    with pytest.warns(SuppWarning, match=r"no rule knows any tag .*da, nc") as caught:
        list(chunker.chunk([sentence("la/da zorra/nc come/vm uvas/nc")] * 2))
    assert len(caught) == 1


@learners
def test_a_bad_output_is_refused_before_the_corpus_is_read(learner, tmp_path):
    corpus = iter(stories(3))
    with pytest.raises(InputError, match="cannot write"):
        learner.train(corpus, tmp_path / "nowhere" / "model")
    assert len(list(corpus)) == 3


@learners
def test_opening_rules_imports_nothing_heavy(learner, tmp_path):
    learner.train(stories(), tmp_path / "model")
    code = "import sys, pysupp.learning as l; l.load(sys.argv[1]); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code, tmp_path / "model"], text=True)
    assert not {"numpy", "pyswip", "rich"} & set(modules.split())
