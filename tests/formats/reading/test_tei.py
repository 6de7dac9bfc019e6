"""The reading text of TEI, and its divisions."""

import pytest

from pysupp.core.errors import InputError, SuppWarning
from pysupp.core.records import Contraction

pytestmark = pytest.mark.filterwarnings("error::pysupp.SuppWarning")


def tei(body, header=""):
    return f"<TEI><teiHeader>{header}</teiHeader>\n<text><body>{body}</body></text></TEI>"


@pytest.mark.parametrize(
    "paragraph",
    [
        'sube la ma-\n  <lb break="no"/>\n  rea',
        'sube la ma<pb break="no"/><fw>Libro I</fw>rea',
        "sube la ma¬<lb/>rea",
        "sube<lb/>la marea",
        'sube la ma<milestone unit="folio"/>rea',
        "sube la ma<del>n</del><supplied>r</supplied><unclear>ea</unclear>",
        "sube la <choice><unclear>marea</unclear><unclear>manea</unclear></choice>",
        "sube la m<choice><am>~</am><ex>are</ex></choice>a",
        "sube la <app><rdgGrp><rdg>marea</rdg><rdg>mar</rdg></rdgGrp><rdg>ola</rdg></app>",
        "sube la <app><lem/><rdg>gran </rdg></app>marea",
        "sube la <restore><del>marea</del></restore>",
        'sube <delSpan spanTo="#z"/>muy <hi>poco</hi><anchor xml:id="z"/>la marea',
        "sube <cit><quote>la</quote><bibl>marea</bibl></cit>",
        "sube&nbsp;la marea",
    ],
)
def test_the_reading_text(read, paragraph):
    assert [s.text for s in read(tei(f"<p>{paragraph}</p>"))] == ["sube la marea"]


def test_a_stage_direction_follows_the_sentence_that_it_interrupts(read):
    body = "<stage>Entra</stage><sp><p>Dame <stage>aparte</stage> la llave.</p></sp>"
    assert [s.text for s in read(tei(body))] == ["Entra", "Dame la llave .", "aparte"]


def test_the_names_of_a_cast_stay_apart(read):
    item = "<castItem><role>{}</role> <actor>{}</actor></castItem>"
    body = f"<castList>{item.format('Inés', 'Rosa')}{item.format('Blas', 'Tomás')}</castList>"
    assert [s.text for s in read(tei(body))] == ["Inés", "Rosa", "Blas", "Tomás"]


@pytest.mark.parametrize("words", ["{}", "<s><w pos='RG'>{}</w></s>"])
def test_a_division_is_named_by_its_number_or_heading_or_else_counted(read, words):
    body = (
        '<div type="part" n="I"><div type="chapter"><head>{}</head><p>{}</p></div>'
        '<div type="chapter"><sp who="#eva"><p>{}</p></sp></div></div><div><p>{}</p></div>'
    )
    found = read(tei(body.format(*map(words.format, ["Alba", "sí", "no", "ya"]))))
    assert [s.divisions for s in found] == [
        (("part", "I"), ("chapter", "Alba")),
        (("part", "I"), ("chapter", "Alba")),
        (("part", "I"), ("chapter", "2"), ("speaker", "eva")),
        (("div", "1"),),
    ]
    assert [s.number for s in found] == [0, 1, 2, 3]


def test_each_text_of_a_corpus_is_a_document(read):
    texts = (tei("<p>Llueve</p>").replace("<TEI>", f'<TEI xml:id="{x}">') for x in "ab")
    found = read(f"<teiCorpus>{''.join(texts)}</teiCorpus>")
    assert [(s.document, s.number, s.line) for s in found] == [("a", 0, 2), ("b", 0, 3)]


@pytest.mark.parametrize(("body", "tag"), [("<p>ya</p>", ""), ("<w pos='RG'>ya</w>", "RG")])
def test_a_long_header_hides_neither_prose_nor_words(read, body, tag):
    (sentence,) = read(tei(body, header="<p>Nada.</p>\n" * 8000))
    assert [(token.form, token.tag) for token in sentence.tokens] == [("ya", tag)]


def test_prose_with_an_odd_word_element_is_still_prose(read):
    (sentence,) = read(tei("<p>hoy sube la <w>marea</w> muy despacio</p>"))
    assert sentence.text == "hoy sube la marea muy despacio"


def test_words_follow_the_same_reading_and_keep_their_contractions(read):
    body = (
        '<s><w>al<w norm="a"/><w norm="el"/></w><del><w>río</w></del>'
        '<app><lem><w>puer-<lb break="no"/>\n to</w></lem><rdg><w>huerto</w></rdg></app></s>'
    )
    (sentence,) = read(tei(body))
    assert (sentence.text, sentence.contractions) == ("a el puerto", (Contraction(0, 2, "al"),))


def test_an_old_file_may_name_a_dtd_but_no_entity_is_dropped(read):
    opening = '<!DOCTYPE TEI.2 SYSTEM "tei2.dtd">\n<TEI.2><text><p>{}</p></text></TEI.2>'
    assert read(opening.format("a&ntilde;o"))[0].text == "año"
    with pytest.raises(InputError, match="input:2: the entity &autor; is unknown"):
        read(opening.format("&autor;"))


@pytest.mark.parametrize(
    ("body", "warning"),
    [
        ('<p>ya<delSpan spanTo="#z"/> no</p>', "left out the end"),
        ('<p>ya</p><xi:include href="two.xml"/>', "files that it includes, such as 'two.xml'"),
    ],
)
def test_a_reference_that_is_not_followed_is_pointed_out(read, body, warning):
    with pytest.warns(SuppWarning, match=warning):
        assert [s.text for s in read(tei(body))] == ["ya"]
