import pickle
from concurrent.futures import ThreadPoolExecutor
from itertools import islice, repeat
from pathlib import Path

import pytest
from msgspec.structs import replace

from pysupp import learning, tagging
from pysupp.core.errors import InputError, SuppError, SuppWarning
from pysupp.core.records import Token
from pysupp.learning import memory
from pysupp.scoring import score_chunks
from pysupp.storage.model_files import write_model
from pysupp.treebanks import read_annotated

NEW = "[NP-SBJ the/DT otter/NN ] [VP has/VBZ slept/VBN ] [PP-LOC by/IN ] [NP a/DT cat/NN ] ./."


@pytest.fixture
def model(tmp_path):
    return tmp_path / "model"


@pytest.fixture
def gold(sentence):
    return sentence(NEW)


def retagged(sentence, change):
    tokens = tuple(Token(token.form, None, change(token.tag)) for token in sentence.tokens)
    return replace(sentence, tokens=tokens, spans=())


def untagged(sentence):
    return retagged(sentence, lambda _: "")


def parse(chunker, sentence):
    [parsed] = chunker.chunk([replace(sentence, spans=())])
    return parsed


@pytest.mark.parametrize("paper", [False, True])
@pytest.mark.parametrize("input", ["words", "tags", "words+tags"])
def test_a_new_sentence_gets_its_chunks_and_functions(corpus, gold, model, input, paper):
    memory.train(corpus, model, input=input, paper=paper)
    chunker = learning.load(model)
    assert chunker.needs_tags == (input != "words")
    parsed = parse(chunker, gold if chunker.needs_tags else untagged(gold))
    assert parsed.spans == gold.spans
    assert [slot.role for slot in parsed.tree.children] == ["SBJ", None, "LOC", None, None]


@pytest.mark.parametrize("paper", [False, True])
def test_odd_streams(corpus, gold, sentence, model, paper):
    chunker = memory.train(corpus, model, paper=paper)
    empty = sentence("")
    assert list(chunker.chunk([])) == []
    assert parse(chunker, empty).spans == ()
    assert [s.spans for s in chunker.chunk([empty, gold, empty])] == [(), gold.spans, ()]
    assert next(chunker.chunk(repeat(gold))).spans == gold.spans


@pytest.mark.parametrize("paper", [False, True])
@pytest.mark.parametrize("window", [1, None, 9])
def test_one_word_is_corpus_enough(sentence, model, paper, window):
    only = sentence("[NP it/PRP ]")
    assert parse(memory.train([only], model, paper=paper, window=window), only).spans == only.spans


def test_functions_can_be_left_out(corpus, gold, model):
    spans = parse(memory.train(corpus, model, functions=False), gold).spans
    assert spans == tuple(replace(span, function=None) for span in gold.spans)


def test_an_untagged_corpus_gives_a_model_of_words(corpus, model):
    corpus = [replace(untagged(s), spans=s.spans) for s in corpus]
    assert not memory.train(corpus, model).needs_tags
    with pytest.raises(InputError, match="test:1: the word 'the' has no tag"):
        memory.train(corpus, model, input="tags")


def test_attenuation_lets_the_papers_method_chunk_an_unseen_word(corpus, sentence, model):
    rare = sentence("[NP-SBJ we/PRP ] [VP wandered/VBD ] ./.")
    new = sentence("[NP-SBJ we/PRP ] [VP wondered/VBD ] ./.")
    settings = {"input": "words", "paper": True}
    assert parse(memory.train([*corpus, rare], model, **settings), new).spans == new.spans
    plain = memory.train([*corpus, rare], model, attenuate=0, **settings)
    assert "VP" not in [span.label for span in parse(plain, new).spans]


def test_a_model_with_a_tagger_needs_no_tags(corpus, gold, model):
    memory.train(corpus, model, tagger=True)
    chunker = pickle.loads(pickle.dumps(memory.load(model)))
    assert not chunker.needs_tags
    parsed = parse(chunker, untagged(gold))
    assert parsed.spans == gold.spans
    assert [token.tag for token in parsed.tokens] == [token.tag for token in gold.tokens]
    foreign = retagged(gold, lambda tag: tag[::-1])
    parsed = parse(chunker, foreign)
    assert (parsed.tokens, parsed.spans) == (foreign.tokens, gold.spans)


def test_a_given_tagger_tags_the_corpus_and_is_kept(corpus, gold, model, tmp_path):
    tagger = tmp_path / "tagger"
    tagging.train(corpus, tagger)
    corpus = [replace(untagged(s), spans=s.spans) for s in corpus]
    memory.train(corpus, model, input="tags", tagger=tagger)
    tagger.unlink()
    assert parse(memory.load(model), untagged(gold)).spans == gold.spans


def test_tags_in_another_case_or_slightly_different_do_as_well(corpus, gold, model):
    chunker = memory.train(corpus, model, paper=True)
    assert parse(chunker, retagged(gold, lambda tag: tag.lower().replace("nn", "nns"))).spans == (
        gold.spans
    )
    with pytest.warns(SuppWarning, match="lacks these tags: ART$"):
        parsed = parse(chunker, retagged(gold, lambda tag: tag.replace("DT", "ART")))
    assert parsed.spans == gold.spans


def test_no_tags_or_foreign_tags_are_refused(corpus, gold, model):
    chunker = memory.train(corpus, model)
    with pytest.raises(InputError, match="test:1: this sentence has no tags"):
        parse(chunker, untagged(gold))
    with pytest.raises(InputError, match=r"the tags are xDT xNN .* knows dt nn"):
        parse(chunker, retagged(gold, lambda tag: f"x{tag}"))


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"input": "lemmas"}, "no input 'lemmas'"),
        ({"window": 4}, "no middle"),
        ({"k": 0}, "k is 0"),
        ({"attenuate": -1}, "attenuate is -1"),
        ({"input": "words", "tagger": True}, "no use for a tagger"),
        ({"tagger": "absent"}, "absent: cannot read"),
    ],
)
def test_bad_settings_write_nothing(corpus, model, settings, message):
    with pytest.raises(SuppError, match=message):
        memory.train(corpus, model, **settings)
    assert not model.exists()


def test_a_corpus_needs_chunks(sentence, model):
    with pytest.raises(SuppError, match="no chunks"):
        memory.train([sentence("oh/UH")], model)


def test_threads_and_copies_agree_with_one_batch(corpus, model):
    chunker = memory.train(corpus, model)
    shuffled = [replace(s, tokens=s.tokens[2:] + s.tokens[:2]) for s in corpus]
    expected = list(pickle.loads(pickle.dumps(chunker)).chunk(shuffled))
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(parse, repeat(chunker), shuffled)) == expected


@pytest.mark.parametrize("name", ["version-1.model", "version-1-paper.model"])
def test_a_model_of_each_format_version_opens(gold, name):
    assert parse(memory.load(Path(__file__).with_name(name)), gold).spans == gold.spans


def test_a_newer_format_is_refused(model):
    write_model(model, "memory", 2, {})
    with pytest.raises(InputError, match="version 2"):
        memory.load(model)


def test_the_default_beats_the_papers_method_on_real_text(data, model):
    sentences = list(islice(read_annotated([data / "conll2000" / "train.txt"]), 1200))
    training, held_out = sentences[:1000], sentences[1000:]
    ours, papers = (
        score_chunks(held_out, memory.train(training, model, paper=paper).chunk(held_out)).overall
        for paper in (False, True)
    )
    assert ours.f() - 2 > papers.f() > 80
