"""Tagged columns, IOB and word/TAG."""

import pytest

from pysupp.core import iob_labels
from pysupp.core.errors import InputError, SuppWarning
from pysupp.core.records import Reading, Span, Token

ODD_FORMS = [
    "#",
    "'",
    '"',
    "\\",
    "%",
    "[]",
    "[",
    "_",
    "X",
    "d'Artagnan",
    "a).",
    "🙂",
    "(",
    "{",
    "<",
]
DOG = (Token("Los", "el", "DA0MP0"), Token("perros", "perro", "NCMP000"))


@pytest.mark.parametrize(
    "text",
    [
        "Los el DA0MP0\nperros perro NCMP000\n",
        "Los el DA0MP0 1\nperros perro NCMP000 0.98\n",
        "Los\tDA0MP0\tel\nperros\tNCMP000\tperro\n",
        "form lemma tag\nLos el DA0MP0\nperros perro NCMP000\n",
        "Etiqueta Lema Palabra\nDA0MP0 el Los\nNCMP000 perro perros\n",
        "id\tlemma\tword\tpos\tnotes\n1\tel\tLos\tDA0MP0\t\n2\tperro\tperros\tNCMP000\tsee p. 2\n",
        '"Los"\t"el"\t"DA0MP0"\n"perros"\t"perro"\t"NCMP000"\n',
        "# a comment\nLos el DA0MP0\n# and another\nperros perro NCMP000\n",
        "Los el DA0MP0 B-NP\nperros perro NCMP000 I-NP\n",
    ],
)
def test_layouts_of_columns(read, text):
    assert [s.tokens for s in read(text)] == [DOG]


@pytest.mark.parametrize("case", [str.lower, str.upper, str.title])
@pytest.mark.parametrize("row", ["{} {}\n", "{} _ {}\n", "{} {} O\n", "{}/{} "])
@pytest.mark.parametrize("tags", ["TD NC VMI Fp", "DT NN VBZ .", "DET NOUN VERB PUNCT"])
def test_short_tags_in_any_case_and_no_lemma(read, case, row, tags):
    pairs = list(zip(["El", "sol", "sale", "."], map(case, tags.split()), strict=True))
    (sentence,) = read("".join(row.format(*pair) for pair in pairs))
    assert sentence.tokens == tuple(Token(form, None, tag) for form, tag in pairs)


@pytest.mark.parametrize(
    "text",
    ["el el art\nsol sol sust\n", "el\tart\nsol\tsust\n", "el/art sol/sust", "el ART\nsol SUST\n"],
)
@pytest.mark.filterwarnings("ignore:.*on little evidence")
def test_a_tagset_of_ones_own(read, text):
    assert [t.tag.lower() for t in read(text)[0].tokens] == ["art", "sust"]


@pytest.mark.parametrize(
    "readings",
    [
        "vino NCMS000 0.6 venir VMIS3S0 0.4",
        "venir VMIS3S0 4e-05 vino NCMS000 0.99",
        "vino NCMS000 venir VMIS3S0",
    ],
)
def test_ambiguous_output_keeps_every_reading(read, readings):
    expected = Token("vino", "vino", "NCMS000", alternatives=(Reading("venir", "VMIS3S0"),))
    assert read(f"vino {readings}\n")[0].tokens == (expected,)


@pytest.mark.parametrize("form", ODD_FORMS)
@pytest.mark.parametrize("row", ["{0} {0} {1}\n", "{0}\t{1}\n", "{0} {1} O\n", "{0}/{1} "])
def test_odd_tokens_come_back_unchanged(read, row, form):
    words = [(form, "Fz"), ("sol", "NCMS000"), (form, "Fz")]
    (sentence,) = read("".join(row.format(*word) for word in words))
    assert [(t.form, t.tag) for t in sentence.tokens] == words


def test_tabs_let_a_form_hold_spaces_and_a_spreadsheet_quote_it(read):
    (sentence,) = read('Buenos Aires\tBuenos Aires\tNP00000\n""""\t""""\tFe\n"\t"\tFe\n')
    assert [t.form for t in sentence.tokens] == ["Buenos Aires", '"', '"']


@pytest.mark.parametrize("ending", ["", "\n\n"])
@pytest.mark.parametrize("repeats", [1, 200])
def test_without_blank_lines_sentences_end_at_closing_punctuation(read, ending, repeats):
    texts = [
        "Dijo que no .",
        '" Salió . "',
        "¿ Vienes ? , dijo .",
        "¡ Sí ! gritó ( ya . )",
    ] * repeats
    found = read("".join(f"{w} {w} NC00000\n" for w in " ".join(texts).split()) + ending)
    assert [s.text for s in found] == texts
    assert [s.line for s in found[:3]] == [1, 5, 9]


def test_blank_lines_overrule_punctuation(read):
    found = read("Sí sí RG\n. . Fp\nNo no RN\n\nYa ya RG\n. . Fp\nVa ir VMI\n")
    assert [s.text for s in found] == ["Sí . No", "Ya . Va"]


def test_a_double_spaced_file_is_pointed_out(read):
    with pytest.warns(SuppWarning, match="a blank line follows every row"):
        read("sol sol NCMS000\n\n" * 30)


@pytest.mark.parametrize(
    ("good", "bad", "cause"),
    [
        ("sol sol NCMS000", "mar NCMS000", r"has 2 columns, not 3 \(form, lemma, tag\)"),
        ("sol sol NCMS000", "# Fz", "has 2 columns"),
        ("sol sol NCMS000", "San Juan San Juan NP00000", "has 5 columns"),
        ("sol sol NCMS000 1", "mar NCMS000 0.9", "a number where its tag should be"),
        ("sol NCMS000", "mar", "has 1 column"),
        ("sol NN B-NP", "sea B-NP", "has 2 columns"),
        ("sol NN B-NP", "sea NN NP", "'NP' is not a chunk label"),
        ("el/DA sol/NC", "el/DA 1/2", "'1/2' has no tag"),
    ],
)
def test_a_bad_row_is_an_error_or_is_skipped_and_counted(read, good, bad, cause):
    text = f"{good}\n\n{bad}\n\n{good}\n\n{bad}\n\n{good}\n"
    with pytest.raises(InputError, match=f"input:3: .*{cause}"):
        read(text)
    with pytest.warns(SuppWarning, match="skipped 2 bad sentences, the first at .*input:3") as said:
        assert [(s.number, s.line) for s in read(text, skip_bad=True)] == [(0, 1), (1, 5), (2, 9)]
    assert len(said) == 1


def test_a_word_is_split_at_its_last_slash(read):
    (sentence,) = read("1/2/Z y/o/CC //Fh http://a.es/b/NP")
    assert sentence.text == "1/2 y/o / http://a.es/b"


def test_the_penn_layout(read):
    rule = "=" * 38
    found = read(
        f"\n{rule}\n\n[ Cats/NNS ]\n\nnap/VBP|NN ./.\n\n''/''\n[ We/PRP ]\n{rule}\nGo/VB\n"
    )
    assert [s.text for s in found] == ["Cats nap . ''", "We", "Go"]
    assert found[0].tokens[1] == Token("nap", None, "VBP", alternatives=(Reading(None, "NN"),))


def test_one_tagged_word_a_line(read):
    assert [s.text for s in read("El/DA\nsol/NC\n\nLa/DA\nmar/NC\n")] == ["El sol", "La mar"]


@pytest.mark.parametrize(
    ("labels", "spans"),
    [
        ("B-NP I-NP O", [("NP", 0, 2)]),
        ("I-NP I-NP B-NP", [("NP", 0, 2), ("NP", 2, 3)]),
        ("B-NP I-VP I-VP", [("NP", 0, 1), ("VP", 1, 3)]),
        ("B-NP E-NP I-NP S-NP", [("NP", 0, 2), ("NP", 2, 3), ("NP", 3, 4)]),
    ],
)
def test_labels_make_chunks_as_in_conlleval(labels, spans):
    assert iob_labels.to_spans(labels.split()) == tuple(Span(*span) for span in spans)


def test_the_last_of_two_chunk_columns_counts(read):
    (sentence,) = read("the DT B-NP B-NP\nsun NN I-NP O\n")
    assert (sentence.tokens[1].tag, sentence.spans) == ("NN", (Span("NP", 0, 1),))
