"""What is written, and that it reads back."""

import csv
import io
import json
import re
import unicodedata
from pathlib import Path

import msgspec
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from msgspec.structs import replace

import pysupp
from pysupp import formats, tagging
from pysupp.core import iob_labels
from pysupp.core.errors import InputError
from pysupp.core.records import Antecedent, Link, Node, Reading, Span, Token
from pysupp.formats.common import jsonl as common_jsonl
from pysupp.model.document import Sentence
from pysupp.storage import garbling

CONLLU = (
    "# newdoc id = cuento\n"
    "# sent_id = 1\n"
    "# text = Sal del río Bravo Norte\n"
    "1\tSal\tsalir\tVERB\tvmm02s0\tMood=Imp\t0\troot\t_\t_\n"
    "2-3\tdel\t_\t_\t_\t_\t_\t_\t_\t_\n"
    "2\tde\tde\tADP\t_\t_\t4\tcase\t_\t_\n"
    "3\tel\tel\t_\tda0ms0\t_\t4\tdet\t_\tNote=x\n"
    "3.1\tgran\tgrande\tADJ\t_\t_\t_\t_\t4:amod\t_\n"
    "4\tBravo Norte\t_\tPROPN\t_\t_\t1\tobl\t_\tSpaceAfter=No\n\n"
)
WORDS = (Node("noun", 0, 1, ()), Node("noun", 1, 2, ()))
PARSED = Sentence(
    (
        Token("=1+1", "uno", "Z"),
        Token('dí,"lo"', None, "VM", "A=b", "x", (Reading("d", "N"),), ("lo",)),
    ),
    "doc",
    offsets=((0, 4), (4, 11)),
    root=Node(
        "sentence", 0, 2, (Node("np", 0, 2, WORDS, 1, {"number": "sing"}, "X1", ("a",), "subject"),)
    ),
    spans=(Span("NP", 0, 2, "suj"),),
    links=(Link("zero", 1, None), Link("pronoun", 1, Antecedent(0, 0), ("agrees",))),
    over_budget=True,
)

visible = st.characters(exclude_categories=["Z", "C"]) | st.sampled_from("#_/\"'()[]=|.")
words = st.text(visible, min_size=1, max_size=4).map(lambda w: unicodedata.normalize("NFC", w))
tags = st.sampled_from(["NCMS000", "vmip3s0", "Fp", "NN", "PRP$", "VERB"])
tokens = st.builds(Token, words, words.filter(lambda lemma: lemma != "_"), tags)
labelled = st.tuples(tokens, st.sampled_from(["O", "B-NP", "I-NP", "I-VP"]))
trees = st.recursive(
    st.builds(Node, st.text(), st.just(0), st.just(1), st.just(())),
    lambda nodes: st.builds(
        Node, st.text('{}"\\[]:children'), st.just(0), st.just(1),
        st.lists(nodes, max_size=3).map(tuple),
        features=st.dictionaries(st.just("children") | words, words, max_size=2),
    ),
    max_leaves=6,
)  # fmt: skip
KEPT = {
    "jsonl": lambda s: (s.tokens, s.spans, s.document, s.number),
    "conllu": lambda s: (s.tokens, s.spans, s.document, s.number),
    "tagged": lambda s: (s.tokens, s.document, s.number),
    "iob": lambda s: ([(t.form, t.tag) for t in s.tokens], s.spans),
    "wordtag": lambda s: [(t.form, t.tag) for t in s.tokens],
}


@st.composite
def documents(draw):
    found = []
    for name in ("one", "two words")[: draw(st.integers(1, 2))]:
        for number in range(draw(st.integers(1, 2))):
            row, labels = zip(*draw(st.lists(labelled, min_size=2, max_size=4)), strict=True)
            found.append(Sentence(row, name, number, spans=iob_labels.to_spans(labels)))
    return found


def written(sentences, format):
    stream = io.BytesIO()
    formats.write(sentences, format, stream)
    return stream.getvalue().decode()


@pytest.mark.filterwarnings("ignore:.* does not mark where a document ends")
@pytest.mark.parametrize("format", KEPT)
@given(sentences=documents())
def test_writing_and_reading_gives_the_same_document(format, sentences):
    text = written(sentences, format)
    assume(garbling.sign_of_double_encoding(text) is None)
    again = formats.read_string(text)
    assert list(map(KEPT[format], again)) == list(map(KEPT[format], sentences))


@pytest.mark.parametrize("format", KEPT)
def test_untagged_words_read_back_untagged(format):
    sentence = Sentence((Token("Eva", None, ""), Token("entró", None, "")))
    assert next(formats.read_string(written([sentence], format))).tokens == sentence.tokens


def test_iob_has_three_columns_whatever_the_form():
    sentence = Sentence((Token("San Juan", None, "NP"),), spans=(Span("NP", 0, 1),))
    assert written([sentence], "iob") == "San_Juan NP B-NP\n\n"


def test_conllu_tokens_are_the_syntactic_words():
    (sentence,) = formats.read_string(CONLLU)
    assert sentence.document == "cuento"
    assert sentence.tokens == (
        Token("Sal", "salir", "VERB", "Mood=Imp", "vmm02s0"),
        Token("de", "de", "ADP"),
        Token("el", "el", "da0ms0"),
        Token("Bravo Norte", None, "PROPN"),
    )


def test_conllu_gains_chunks_and_loses_nothing():
    (sentence,) = formats.read_string(CONLLU)
    assert written([sentence], "conllu") == CONLLU
    chunked = written([replace(sentence, spans=(Span("NP", 2, 4),))], "conllu")
    assert chunked == CONLLU.replace("=x", "=x|Chunk=B-NP").replace("=No", "=No|Chunk=I-NP")
    assert written([replace(next(formats.read_string(chunked)), spans=())], "conllu") == CONLLU


def test_conllu_takes_a_new_tag_and_keeps_the_universal_ones():
    (sentence,) = formats.read_string("1\tsol\t_\tNOUN\t_\tNumber=Sing\t0\troot\t_\t_\n")
    retagged = replace(sentence, tokens=(Token("sol", "sol", "ncms000"),))
    row = written([retagged], "conllu").splitlines()[2]
    assert row == "1\tsol\tsol\tNOUN\tncms000\tNumber=Sing\t0\troot\t_\t_"


def test_conllu_gains_the_comments_that_it_lacks():
    rows = CONLLU.partition("Norte\n")[2]
    assert written(formats.read_string(f"# newdoc id = a b/c\n{rows}"), "conllu") == (
        f"# newdoc id = a b/c\n# sent_id = a_b_c-1\n# text = Sal del Bravo Norte\n{rows}"
    )


def test_conllu_from_running_text_has_that_text():
    text = "Ya, sin embargo, vive en Buenos Aires con su mi_archivo."
    (sentence,) = formats.read_string(text)
    assert {"Buenos_Aires", "mi_archivo"} < set(sentence.text.split())
    (saved,) = formats.read_string(written([sentence], "jsonl"))
    conllu = written([saved], "conllu")
    assert conllu.splitlines()[1:3] == ["# sent_id = <string>-1", f"# text = {text}"]
    assert next(formats.read_string(conllu)).tokens == sentence.tokens


def test_spacys_tokens_of_white_space_are_no_words_but_keep_their_lines():
    rows = [("Dos", "NUM", "_"), (" ", "SPACE", "_SP"), ("gatos", "NOUN", "_")]
    text = "".join(
        f"{i}\t{f}\t_\t{u}\t{x}\t_\t0\tdep\t_\t_\n" for i, (f, u, x) in enumerate(rows, 1)
    )
    (sentence,) = pysupp.load().parse(text)
    assert [chunk.text for chunk in sentence.chunks] == ["Dos gatos"]
    last = [line.split("\t")[-1] for line in written([sentence], "conllu").splitlines()[1:5]]
    assert last == ["# text = Dos gatos", "Chunk=B-NP", "_", "Chunk=I-NP"]


def test_conllu_passes_the_validator_of_universal_dependencies(validate):
    prose = "El Sr. Gil pidio\u0301 cafe\u0301,  sin embargo.\n\n¡Dámelo! a_b"
    validate(pysupp.load().parse(prose), level=1)
    tree = (
        "1-2\tAl\t_\t_\t_\t_\t_\t_\t_\t_\n1\tA\ta\tADP\t_\t_\t3\tcase\t_\t_\n"
        "2\tel\tel\tDET\t_\t_\t3\tdet\t_\t_\n"
        "3\tri\u0301o\t_\tNOUN\t_\tGender=Masc\t0\troot\t_\t_\n\n"
    )
    retagged = tagging.load().tag(map(tagging.untagged, formats.read_string(tree * 2)))
    validate(pysupp.load().stream(retagged), level=2)


def test_mentions_that_end_on_one_word_close_from_the_inside_out():
    text = "Ladra/VMIP3S0 el/DA0MS0 perro/NCMS000 de/SPS00 la/DA0FS0 vecina/NCFS000"
    conllu = written(pysupp.load(resolve=True).parse(text), "conllu")
    outer, inner = re.findall(r"\((d1\.\w+)--", conllu)
    assert conllu.rstrip().endswith(f"Entity={inner}){outer})")


def test_a_lost_conllu_row_is_noticed():
    with pytest.raises(InputError, match=r":6: the word's ID is '3', where 2 should come"):
        list(formats.read_string(CONLLU.replace("2\tde\tde\tADP\t_\t_\t4\tcase\t_\t_\n", "")))


def test_the_ud_corpus_comes_back_byte_for_byte(data):
    path = data / "ud" / "es_gsd-ud-dev.conllu"
    assert written(formats.read(path), "conllu").encode() == path.read_bytes()


def test_csv_lists_phrases_and_runs_no_formula():
    rows = list(csv.DictReader(io.StringIO(written([PARSED], "csv"))))
    assert [(r["level"], r["label"], r["function"]) for r in rows] == [
        ("phrase", "np", "subject"),
        ("chunk", "NP", "suj"),
    ]
    assert {(r["text"], r["head"], r["number"]) for r in rows} == {
        ('\'=1+1 dí,"lo"', 'dí,"lo"', "sing")
    }


@pytest.mark.parametrize(
    ("head", "level", "chunk"),
    [("simpleNP", "chunk", "reloj de sol"), ("noun", "phrase", "reloj de")],
)
def test_a_writers_own_chunk_reaches_the_flat_view_and_the_table(grammar, head, level, chunk):
    parser = grammar(
        f":- include(es). :- start(term). :- chunk('TERM', term). term ++> {head}, [de], simpleNP."
    )
    parsed = parser.parse("reloj/NCMS000 de/SPS00 sol/NCMS000")
    row = next(csv.DictReader(io.StringIO(written(parsed, "csv"))))
    assert (row["level"], row["label"], row["text"]) == (level, "TERM", "reloj de sol")
    assert [c.text for c in parsed.sentences[0].chunks if c.label == "TERM"] == [chunk]


def test_jsonl_reads_back_whole():
    for sentence in (PARSED, *formats.read_string(CONLLU)):
        (again,) = formats.read_string(written([sentence], "jsonl"))
        assert replace(again, file=sentence.file, line=sentence.line) == sentence


def test_jsonl_always_has_the_promised_fields():
    record = json.loads(written([Sentence((Token("a", None, "NC"),), "d", 3)], "jsonl"))
    assert record == {
        "version": 1,
        "document": "d",
        "sentence": 3,
        "tokens": [{"form": "a", "lemma": None, "tag": "NC"}],
        "chunks": [],
        "tree": None,
        "links": [],
    }


def test_jsonl_of_version_1_still_opens():
    (sentence,) = formats.read(Path(__file__).with_name("version-1.jsonl"))
    assert replace(sentence, file="", line=0) == PARSED


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"version": 2}, "version 2"),
        ({"version": 2, "tokens": "changed"}, "version 2"),
        ({"tokens": []}, "no tokens"),
        ({"chunks": [{"label": "NP", "start": 0, "end": 2}]}, "the chunk from 0 to 2"),
        ({"tree": {"category": "s", "start": 0, "end": 2, "children": []}}, "the node from 0 to 2"),
        ({"links": [{"kind": "zero", "token": 1, "antecedent": None}]}, "a link"),
        ({"offsets": [[0, 1], [1, 2]]}, "offsets"),
        ({"chunks": 3}, "Expected `array`"),
    ],
)
def test_unsound_jsonl_is_refused(fields, cause):
    with pytest.raises(InputError, match=cause):
        list(formats.read_string(json.dumps({"tokens": [["a", "a", "NC"]]} | fields)))


def test_a_very_deep_tree_survives_jsonl():
    root = WORDS[0]
    for _ in range(20_000):
        root = Node("np", 0, 1, (root,))
    line = written([replace(PARSED, root=root)], "jsonl")
    (again,) = formats.read_string(line)
    assert sum(1 for _ in again.root.walk()) == 20_001
    assert written([again], "jsonl") == line


@pytest.mark.parametrize("rest", ["[" * 5000 + "]" * 5000 + "}", '{"a":' * 5000])
def test_other_deep_json_is_refused(rest):
    with pytest.raises(InputError, match="not a sentence in JSON"):
        list(formats.read_string('{"x":' + rest, "jsonl"))


@pytest.mark.slow
@given(trees)
def test_deep_json_agrees_with_msgspec(root):
    encoded = b"".join(common_jsonl.deep_tree(root))
    assert encoded == msgspec.json.encode(root)
    assert common_jsonl.decode_deep(encoded.decode()) == root
