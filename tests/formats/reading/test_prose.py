"""Running text in tables, records, pages, Markdown and subtitles."""

import csv

import pytest
from helpers import written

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


def test_a_list_of_texts_is_one_document_with_its_id(read):
    found = read('{"id": "a", "text": ["Hola", null, "Hace sol"]}\n{"id": "b", "text": "Ya voy"}')
    assert [(s.document, s.number) for s in found] == [("a", 0), ("a", 1), ("b", 0)]


def test_a_text_that_is_no_string_is_not_dropped_in_silence(read):
    with pytest.raises(InputError, match="input:2: the record has no 'text'"):
        read('{"id": "a", "text": "Ya voy"}\n{"id": "b", "text": [{"p": "No voy"}]}')


def test_rows_with_one_id_get_distinct_names(read):
    with pytest.warns(SuppWarning, match="input:4: .* the id 'a' is repeated"):
        found = read("id,texto\na,Hace sol\nb,Ya voy\na,No voy\n")
    assert [s.document for s in found] == ["a", "b", "a#2"]


@pytest.mark.parametrize(
    "text",
    [
        f"id,autor,texto,url,año\n1,Eva,Hace sol,{'x' * 200},1990\n2,,Ya voy,x,2001\n",
        '{"id": 1, "autor": "Eva", "texto": "Hace sol", "año": 1990}\n'
        '{"id": 2, "autor": null, "texto": "Ya voy", "año": 2001}',
    ],
)
def test_the_other_short_columns_are_divisions(read, text):
    found = read(text)
    assert [s.divisions for s in found] == [(("autor", "Eva"), ("año", "1990")), (("año", "2001"),)]
    assert read(written(found, "jsonl"))[0].divisions == found[0].divisions


def test_raised_digits_stay_raised_and_a_notes_mark_leaves_its_word(read):
    (sentence,) = read("<p>la finca<sup>12</sup> mide 10<sup>3</sup> m<sup>2</sup></p>")
    assert sentence.text == "la finca ¹² mide 10³ m²"


def test_a_page_that_waits_for_its_script_is_read(read):
    assert texts(read("<html><style>body {display: none}</style><p>Hace sol")) == ["Hace sol"]


def test_markdown_that_nests_too_deep_is_refused(read):
    with pytest.raises(InputError, match=r"input:3: .* nest past the limit"):
        read(f"Hola\n\n{'> ' * 120}hondo\n\nAdiós\n", "markdown")


def subtitles(*cues):
    return "".join(f"00:{a:06.3f} --> 00:{b:06.3f}\n{text}\n\n" for a, b, text in cues)


@pytest.mark.parametrize(
    "cues",
    [
        [(0, 2, "ya voy"), (2, 2.01, "ya voy"), (2.01, 4, "ya voy\nya voy"), (4, 5, "ya voy\nhoy")],
        [(0, 1, "ya"), (1, 2, "ya voy"), (2, 3, "ya voy\nya voy"), (3, 4, "ya voy hoy")],
    ],
)
def test_rolling_captions_give_each_line_once(read, cues):
    with pytest.warns(SuppWarning, match="rolling captions repeat"):
        assert " ".join(texts(read(subtitles(*cues)))) == "ya voy ya voy hoy"


def test_a_line_that_is_said_twice_stays_twice(read):
    assert texts(read(subtitles((0, 1, "Corre."), (1, 2, "Corre.")))) == ["Corre ."] * 2


def test_a_folder_of_brat_gives_its_texts(tmp_path):
    files = {"a.txt": "Eva ríe", "a.ann": "T1\tPER 0 3\tEva\n", "annotation.conf": "[entities]\n"}
    for name, text in files.items():
        (tmp_path / name).write_text(text, "utf-8")
    assert texts(formats.read(tmp_path)) == ["Eva ríe"]


def test_markdown_may_open_with_a_comment_or_a_tag(tmp_path):
    (tmp_path / "a.md").write_text("<!-- no -->\n\n<div>Hola</div>\n\n## Hace *sol*\n")
    assert texts(formats.read(tmp_path / "a.md")) == ["Hola", "Hace sol"]
