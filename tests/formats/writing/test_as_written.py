"""The text as it was written survives the writers, or a warning says that it does not."""

import csv
import io

import pytest
from helpers import written

import pysupp
from pysupp import formats

pytestmark = pytest.mark.filterwarnings("error::pysupp.SuppWarning")

TEXT = "Eva Gil mandó la ﬁcha del club_sur a eva_gil@example.org, por ﬁn."


@pytest.mark.parametrize("format", ["filled", "replaced", "marked", "conllu"])
def test_underscores_contractions_and_ligatures(format):
    assert TEXT in written(pysupp.load("es").parse(TEXT), format)


def test_the_table_has_each_phrase_as_written():
    table = csv.DictReader(io.StringIO(written(pysupp.load("es").parse(TEXT), "csv")))
    assert {row["text"]: row["written"] for row in table}["Eva_Gil"] == "Eva Gil"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Eva_Gil/NP00000 es/VSIP3S0 @eva_gil/NP00000", "Eva Gil es @eva_gil"),
        ("1\tmi_var\t_\tNOUN\t_\t_\t0\troot\t_\t_\n", "mi_var"),
    ],
)
def test_in_tagged_text_an_underscore_may_be_the_words_own(text, words):
    assert written(formats.read_string(text), "filled") == f"{words}\n"


@pytest.mark.parametrize("format", ["filled", "replaced"])
def test_an_address_that_fills_a_gap_is_not_respelt(format):
    parsed = pysupp.load("es", resolve=True).parse("eva_gil@example.org escribió. Firmó ayer.")
    assert written(parsed, format).count("eva_gil@example.org") == 2


@pytest.mark.parametrize("format", ["iob", "wordtag"])
def test_documents_that_would_merge_get_one_warning(format):
    document = "# newdoc\nEva/NP00000 ríe/VMIP3S0\nLlueve/VMIP3S0\n"
    parser = pysupp.load("es")
    parser.write(formats.read_string(document), format, io.BytesIO())
    with pytest.warns(pysupp.SuppWarning, match="links would cross documents") as caught:
        parser.write(formats.read_string(document * 3), format, io.BytesIO())
    assert len(caught) == 1
