"""Running text in tables, records, pages, Markdown and subtitles."""

import csv

import pytest

from pysupp import formats
from pysupp.core.errors import InputError, SuppError, SuppWarning

pytestmark = pytest.mark.filterwarnings("error::pysupp.SuppWarning")


def texts(sentences):
    return [sentence.text for sentence in sentences]


@pytest.mark.parametrize(
    "text",
    [
        'id,opinión,nota\na7,"Todo limpio, ""creo""\n\nVolveré",5\nb2,Hace frío,1\n',
        'sep=;\nid;texto\n;\na7;"Todo limpio, ""creo""\n\nVolveré"\nb2;Hace frío\n',
        'review_id\tstars\tbody\na7\t5\t"Todo limpio, ""creo""\n\nVolveré"\nb2\t1\tHace frío\n',
        'id|texto\na7|Todo <b>limpio</b>, "creo"<br /><br />Volveré\nb2|Hace frío\n',
        '{"id": "a7", "n": 5, "t": "Todo limpio, \\"creo\\"\\n\\nVolveré"}\n'
        '{"id": "c", "t": null}\n{"id": "b2", "t": "Hace frío"}',
        '{"data": [{"id": "a7", "post": {"body": ["Todo limpio, \\"creo\\"", "Volveré"]}},\n'
        ' {"id": "b2", "post": {"body": "Hace frío"}}]}',
    ],
)
def test_each_row_is_a_document_with_its_id(read, text):
    assert [(s.document, s.number, s.text) for s in read(text)] == [
        ("a7", 0, 'Todo limpio , " creo "'),
        ("a7", 1, "Volveré"),
        ("b2", 0, "Hace frío"),
    ]


def test_rows_with_no_id_are_numbered(read):
    found = read('["Hace frío", "Hace sol"]')
    assert [s.document for s in found] == [f"{found[0].file}:{n}" for n in (1, 2)]


def test_a_quote_in_plain_tsv_is_only_a_quote(read):
    found = read('n\ttexto\n1\t"Ya voy\n2\tNo voy"\n', "csv")
    assert texts(found) == ['" Ya voy', 'No voy "']


@pytest.mark.parametrize("column", ["cuerpo", "Cuerpo", "2"])
@pytest.mark.parametrize(
    "text", ["título,cuerpo\nMuy mal,Hace frío\n", '{"título": "Muy mal", "cuerpo": "Hace frío"}']
)
def test_of_several_texts_the_user_chooses(read, text, column):
    with pytest.raises(InputError, match=r"several columns hold text\n.*--column: título, cuerpo"):
        read(text, "json" if text[0] == "{" else "csv")
    assert texts(read(text, column=column)) == ["Hace frío"]


def test_a_wrong_column_lists_the_right_ones(read):
    with pytest.raises(InputError, match=r"no column 'txt'\n.*id, texto"):
        read("id,texto\n1,Hace frío\n", column="txt")
    with pytest.raises(SuppError, match="'text' has no columns"):
        read("Hace frío", "text", column="txt")


@pytest.mark.parametrize(
    ("bad", "cause"),
    [("2,Hace sol, y calor", "has 3 columns"), ('2,"Hace sol', "cannot read the row")],
)
def test_a_faulty_row_gets_its_line(read, bad, cause):
    with pytest.raises(InputError, match=f"input:3: .*{cause}"):
        read(f"id,texto\n1,Hace frío\n{bad}\n3,Nieva ya\n")


def test_a_single_column_is_a_table_if_its_name_says_so(tmp_path):
    (tmp_path / "a.csv").write_text('texto\nHace frío\n"Sol, y calor"\nNieva ya\n')
    assert texts(formats.read(tmp_path / "a.csv")) == ["Hace frío", "Sol , y calor", "Nieva ya"]


def test_a_long_text_is_read_and_the_hosts_limit_is_left_alone(read):
    limit = csv.field_size_limit()
    assert len(read(f"id,texto\n1,Hace {'í' * 2 * limit}\n")[0].tokens) == 2
    assert csv.field_size_limit() == limit


def test_a_header_of_unknown_names_is_pointed_out(read):
    with pytest.warns(SuppWarning, match="took the first row for the names"):
        assert texts(read("parecer,estrellas\nHace frío,1\nHace sol,5\n")) == [
            "Hace frío",
            "Hace sol",
        ]


def test_a_page_gives_the_text_that_a_browser_shows(read):
    page = (
        "<!doctype html>\n<html><head><title>No</title><style>p {}</style></head><body>\n"
        "<h1>El a&ntilde;o</h1><!-- no --><script>if (a<b) x = '<p>no</p>'</script>\n"
        "<p>Ya <s>no</s> lle<b>ga</b>\n\n el&nbsp;tren<br>hoy<ul><li>pan<li>sal</ul>\n"
        "<![if x]><table><tr><td>uno<td>3 < 4</table><pre>a\n\nb</pre>"
    )
    found = read(page)
    assert texts(found) == [
        "El año",
        "Ya no llega el tren hoy",
        "pan",
        "sal",
        "uno",
        "3 < 4",
        "a",
        "b",
    ]
    assert [s.line for s in found[:2]] == [3, 4]


def test_documents_in_light_markup(read):
    text = '<doc id="5" title="Mar">\nEl mar\n\nEs azul\n</doc>\n<doc id="6">\nEl río\n</doc>\n'
    assert [(s.document, s.text) for s in read(text)] == [
        ("5", "El mar"),
        ("5", "Es azul"),
        ("6", "El río"),
    ]


def test_markdown_gives_its_text_without_code(read):
    text = (
        "---\ntitle: No\n---\n## El faro\n\nVi *el* [mar](https://example.org) ![no](a.png)\n\n"
        "```\nno = 1\n```\n\n    Hace sol\n\n> 1. pan\n> 2. sal\n\n| a | b |\n|---|---|\n"
    )
    with pytest.warns(SuppWarning, match="input:8: .* left out the fenced code, such as 'no = 1'"):
        found = read(text)
    assert texts(found) == ["El faro", "Vi el mar", "Hace sol", "pan", "sal", "a", "b"]
    assert [s.line for s in found[:3]] == [4, 6, 12]


@pytest.mark.parametrize(
    "text",
    [
        "1\n00:00:01,000 --> 00:00:02,000\n{\\an8}Cumplo\n20\n\n2\n00:00:02,000 --> 00:00:03,000\n"
        '<font color="red">años</font>\n3\n00:00:03,000 --> 00:00:04,000\nhoy\n',
        "WEBVTT\n\nNOTE no\nno\n\nuno\n00:01.000 --> 00:02.000 line:0\n<v Ana>Cumplo 20\n\n"
        "00:02.000 --> 00:03.000\naños <00:02.500>hoy\n",
    ],
)
def test_a_sentence_runs_on_through_subtitles(read, text):
    assert texts(read(text)) == ["Cumplo 20 años hoy"]


def test_subtitles_have_their_entities_decoded_after_their_styles_are_removed(read):
    cue = "<i>Caf&eacute;</i> &amp; t&#233; &lt;i&gt;"
    (sentence,) = read(f"1\n00:00:01,000 --> 00:00:02,000\n{cue}\n")
    assert "".join(token.form for token in sentence.tokens) == "Café&té<i>"


def test_each_line_is_one_sentence_if_the_user_says_so(read):
    text = "Sube el pan\n\nya ves. Baja la luz\n"
    found = read(text, "lines")
    assert [(s.line, s.text) for s in found] == [(1, "Sube el pan"), (3, "ya ves . Baja la luz")]
    assert [text[a:b] for a, b in found[1].offsets] == found[1].text.split()


@pytest.mark.parametrize("ending", ["<script>x = 1", '<a href="x>y', "<!-- z"])
def test_what_a_page_never_closes_is_pointed_out(read, ending):
    with pytest.warns(SuppWarning, match="never closed"):
        assert texts(read(f"<html><p>Hace sol</p>{ending}")) == ["Hace sol"]


def test_spaces_after_the_commas_of_a_table(read):
    assert texts(read('id, texto\n1, Hace sol\n2, "Sol, y calor"\n')) == [
        "Hace sol",
        "Sol , y calor",
    ]


def test_tei_with_no_words_is_its_text(read):
    header = "<teiHeader><author>Nadie</author></teiHeader>"
    text = f"<TEI>{header}<text><body><head>Uno</head><p>Hace <hi>sol</hi></p></body></text></TEI>"
    assert texts(read(text)) == ["Uno", "Hace sol"]
