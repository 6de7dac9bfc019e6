"""Other programs' XML and JSON, with an element or an object for each word."""

import pytest

from pysupp.core.errors import InputError, SuppWarning
from pysupp.core.records import Reading, Token

pytestmark = pytest.mark.filterwarnings("error::pysupp.SuppWarning")


def tei(body):
    header = "<teiHeader><title>Un título</title></teiHeader>"
    return f'<TEI xml:id="t1">{header}<text><body>{body}</body></text></TEI>'


@pytest.mark.parametrize(
    ("element", "token"),
    [
        ('<w lemma="ola" pos="NCFP000">o<hi>las</hi></w>', Token("olas", "ola", "NCFP000")),
        ('<w ana="#NCFP000">olas</w>', Token("olas", None, "NCFP000")),
        ('<w msd="NCFP000">olas</w>', Token("olas", None, "NCFP000")),
        (
            '<w msd="UPosTag=NOUN|Number=Plur" pos="nc">olas</w>',
            Token("olas", None, "NOUN", "Number=Plur", "nc"),
        ),
        (
            "<choice><sic><w>holas</w></sic><corr><w>olas</w></corr></choice>",
            Token("olas", None, ""),
        ),
    ],
)
def test_the_words_of_tei(read, element, token):
    (sentence,) = read(tei(f"<p><s>{element}</s></p>"))
    assert (sentence.document, sentence.tokens) == ("t1", (token,))


def test_a_contraction_gives_way_to_its_words_and_bare_punctuation_is_kept(read):
    (sentence,) = read(tei('<s><w>al<w norm="a"/><w norm="el"/></w><c> </c><w>mar</w>, ya</s>'))
    assert sentence.text == "a el mar , ya"


def test_without_sentences_punctuation_and_paragraphs_divide_the_words(read):
    found = read(tei("<p><w>Sí</w><pc>.</pc><w>Ya</w></p><p><w>No</w></p>"))
    assert [s.text for s in found] == ["Sí .", "Ya", "No"]


def test_text_outside_the_words_is_pointed_out(read):
    with pytest.warns(SuppWarning, match="left out the text .* 'Capítulo uno'"):
        read(tei("<head>Capítulo uno</head><s><w>Sí</w></s>"))


@pytest.mark.parametrize(
    "text",
    [
        '<sentence><token form="sal"><analysis lemma="sal" tag="NCFS000"/>'
        '<analysis lemma="salir" tag="VMM02S0"/></token></sentence>\n',
        '{"id": "1",\n"tokens": [{"form": "sal", "analysis": [{"lemma": "sal", "tag": "NCFS000"},'
        ' {"lemma": "salir", "tag": "VMM02S0"}]}]}\n',
    ],
)
def test_freelings_sentences_may_follow_each_other_with_all_their_readings(read, text):
    word = Token("sal", "sal", "NCFS000", alternatives=(Reading("salir", "VMM02S0"),))
    assert [s.tokens for s in read(text * 2)] == [(word,)] * 2


@pytest.mark.parametrize(
    "text",
    [
        '{"tokens": [{"form": "ya", "tag": "ADV"}]}',
        '{"paragraphs": [{"sentences": [{"tokens": [{"word": "ya", "pos": "ADV"}]}]}]}',
        '[[{"id": [1, 2], "text": "x"}, {"id": 1, "text": "ya", "upos": "ADV"}]]',
        '[["ya", "ADV"]]',
        '[{"token": "ya", "pos": "ADV"}]',
    ],
)
def test_shapes_of_json(read, text):
    assert [s.tokens for s in read(text)] == [(Token("ya", None, "ADV"),)]


@pytest.mark.parametrize(
    ("bad", "cause"),
    [
        ('{"text": "Ya voy",}', "not valid JSON"),
        ('{"text": "Ya \\ud800 voy"}', "half of a surrogate pair"),
        ('{"id": 3}', "the record has no 'text'"),
        ("null", "neither a text, a record nor a sentence"),
    ],
)
def test_a_bad_record_is_an_error_or_is_skipped(read, bad, cause):
    text = f'{{"text": "Ya voy"}}\n{bad}\n{{"text": "No voy"}}\n'
    with pytest.raises(InputError, match=f"input:2: .*{cause}"):
        read(text)
    with pytest.warns(SuppWarning, match="skipped 1 bad"):
        assert [s.text for s in read(text, skip_bad=True)] == ["Ya voy", "No voy"]


def test_json_that_nests_without_end_is_refused(read):
    with pytest.raises(InputError, match="past the limits"):
        read('{"a":' * 5000)


def test_a_json_document_keeps_its_id_and_its_contractions(read):
    words = '{"id": [1, 2], "text": "al"}, {"text": "a", "upos": "ADP"}, {"text": "el"}'
    found = read("".join(f'{{"docId": "{x}", "sentences": [[{words}]]}}\n' for x in "ab"))
    assert [(s.document, s.text, s.contractions[0].form) for s in found] == [
        ("a", "a el", "al"),
        ("b", "a el", "al"),
    ]
