import json

import pytest
from msgspec.structs import replace

from pysupp.core import iob_labels
from pysupp.core.errors import InputError
from pysupp.core.records import Node, Span, Token
from pysupp.formats import read_string
from pysupp.model.document import Sentence
from pysupp.scoring import Score, evaluate, evaluate_parser, report, score_chunks
from pysupp.treebanks import read_annotated

TREE = """((S (sn (grup.nom (nc pan pan) (sp (prep (sp de de)) (sn (grup.nom (nc hoy hoy))))
  (S.F.R (relatiu (pr que que)) (grup.verb (vm cruje crujir))))) (Fp . .)))"""


def chunked(labels, tags=""):
    labels = labels.split()
    tags = tags.split() or ["nc"] * len(labels)
    tokens = tuple(Token(chr(ord("a") + i), None, tag) for i, tag in enumerate(tags))
    return [Sentence(tokens, file="f", line=1, spans=iob_labels.to_spans(labels))]


def phrase(category, start, end, *children):
    return Node(category, start, end, children or (Node("word", start, end, ()),))


@pytest.fixture
def gold(tmp_path):
    (tmp_path / "tree").write_text(TREE)
    return list(read_annotated(tmp_path / "tree"))


def test_a_chunk_may_open_with_an_inside_label():
    scores = score_chunks(chunked("B-NP I-NP"), chunked("I-NP I-NP"))
    assert scores.overall == Score(1, 1, 1)


def test_precision_recall_and_f_by_label():
    scores = score_chunks(chunked("B-NP I-NP B-VP B-NP"), chunked("B-NP B-NP B-VP B-NP"))
    noun_phrases = scores.by_label["NP"]
    assert (noun_phrases, scores.overall) == (Score(1, 2, 3), Score(2, 3, 4))
    assert (noun_phrases.precision, noun_phrases.recall) == pytest.approx((100 / 3, 50))
    assert (noun_phrases.f(), noun_phrases.f(2)) == pytest.approx((40, 500 / 11))
    assert scores.accuracy == 75
    assert Score().f() == 0


def test_functions_count_only_when_asked_for():
    (bare,) = chunked("B-NP")
    subject = replace(bare, spans=(Span("NP", 0, 1, "suj"),))
    assert score_chunks([subject], [bare]).overall.right == 1
    assert score_chunks([subject], [bare], functions=True).overall.right == 0


@pytest.mark.parametrize(
    ("system", "cause"),
    [
        ("a/NC x/NC", "token 2 is 'x', where f:1 has 'b'"),
        ("a/NC", "token 2 is nothing"),
        ("a/NC b/NC\nc/NC", "the gold standard ends"),
        ("", "the system output ends"),
    ],
)
def test_another_text_is_not_scored(system, cause):
    with pytest.raises(InputError, match=cause):
        score_chunks(chunked("O O"), read_string(system))


@pytest.mark.parametrize(
    ("wanted", "found", "kind", "shown"),
    [
        ("B-NP I-NP O", "B-VP I-VP O", "category", ("[a b] c", "a b c")),
        ("O O O", "O B-NP O", "category", ("a b c", "a [b] c")),
        ("B-NP I-NP O", "B-NP I-NP I-NP", "limits", ("[a b] c", "[a b c]")),
        ("B-NP I-NP O", "B-NP B-NP O", "multiplication", ("[a b] c", "[a] [b] c")),
        ("B-NP O B-NP", "B-NP I-NP I-NP", "union", ("[a] b [c]", "[a b c]")),
        ("B-NP I-NP O", "O O O", "omission", ("[a b] c", "a b c")),
    ],
)
def test_the_five_kinds_of_error(wanted, found, kind, shown):
    measure = evaluate(chunked(wanted), chunked(found)).measures["simple_np"]
    assert {name: count for name, count in measure.errors.items() if count} == {kind: 1}
    assert [(e.gold, e.system) for e in measure.examples[kind]] == [shown]


def test_edge_punctuation_and_neutral_words_do_not_count_in_the_papers_measures():
    tags = "Fe nc pr0cn000"
    found = evaluate(chunked("O B-NP O", tags), chunked("B-NP I-NP B-NP", tags))
    assert found.measures["simple_np"].score == Score(1, 1, 1)
    assert found.chunks.overall == Score(0, 1, 2)
    assert "complete_np" not in found.measures
    assert found.parseval is None


def test_the_four_measures_and_parseval_against_a_tree(gold):
    root = phrase("sentence", 0, 6, phrase("np", 0, 4, phrase("pp", 1, 3, phrase("np", 2, 3))))
    spans = iob_labels.to_spans(["B-NP", "B-PP", "B-NP", "B-NP", "B-VP", "I-VP"])
    found = evaluate(gold, [replace(gold[0], root=root, spans=spans)])
    assert {name: measure.score for name, measure in found.measures.items()} == {
        "simple_np": Score(2, 2, 2),
        "verb": Score(1, 1, 1),
        "pp": Score(1, 1, 1),
        "complete_np": Score(0, 1, 0),
    }
    parseval = found.parseval
    assert (parseval.labels, parseval.labelled) == (("NP", "PP"), Score(2, 3, 3))
    assert (parseval.unlabelled, parseval.crossing, parseval.no_crossing) == (Score(1, 2, 2), 1, 0)
    assert json.loads(report.as_json(found))["parseval"]["labelled"]["f"] == 66.67
    assert "crossing brackets: 1.00 a sentence" in report.as_text(found)


def test_a_parser_is_not_shown_the_answers(gold):
    found = evaluate_parser(gold, lambda sentences: sentences)
    assert (found.chunks.overall, found.parseval) == (Score(0, 4, 0), None)
