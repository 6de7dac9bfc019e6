"""Prose stays prose, tables and markup do not, and a doubtful guess says so."""

import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pysupp import formats
from pysupp.core.errors import InputError, SuppWarning
from pysupp.formats.detection import detect
from pysupp.formats.reading.common.source import Source

WORDS = (
    "el la un de y en con no ya pedido factura vuelo sube tren señor muy grupo Ana Madrid Hola Plan"
)
LOOKALIKES = (
    "NC2031 SP100 DA2019 VM300 B-52 I-95 E-mail A4 O C PP ONU CD y/o señor/a los/as km/h 1/2 "
    'TCP/IP 3 12 2,5 7. (sic) (a) [1] <3 R&D mi_var #7 @ana 50% - * | ; , . ¿qué? "ya"'
)


def detected(text):
    with warnings.catch_warnings(action="error"):
        return detect(Source.from_string(text))


@pytest.mark.parametrize(
    "text",
    [
        "Hola",
        "Llovió.",
        "y/o",
        "1/2",
        "https://example.org/a/NP",
        "Añade 1/2 taza de agua y/o leche.",
        "Usa TCP/IP y HTTP/FTP",
        "DVD/CD",
        "Querido/a amigo/a",
        "entrada/salida carga/descarga",
        "Vive en EEUU",
        "Habló el PP",
        "Gana el PP\n\nPierde el PP\n",
        "- PP\n- PSOE\n",
        "Plan B\nPlan C\n",
        "vitamina B12\nvitamina B6\n",
        "Pedido NC7731 enviado",
        "Hoy cae el SP100 tres puntos",
        "La etiqueta NCFS000 marca un nombre común",
        "Aterriza un B-52",
        "Manda un E-mail",
        "Vitamina O",
        "ja ja ja\nje je je\n",
        "Eva entró.\nJuan salió.\nAna no.\n",
        "casa de\nperro de\n",
        "(Madrid) El tren llegó.",
        "(muy bien)",
        "(véase (el anexo))",
        "<<Hola>>, dijo.",
        "<risas> No me digas.",
        "Un párrafo lleva <p> delante.",
        "{llaves} y [corchetes]",
        '["Sic", dijo] y salió.',
        "# Un título",
        "Son 2 * 3 ** 4 y a__b",
        "1.\tEl tren llegó tarde.\n2.\tNadie lo esperaba.\n",
        "\tEl tren llegó tarde.\n\tNadie lo esperaba.\n",
        "Pan, vino, sal\nagua, luz, gas\n",
        "Mide 1,5\npesa 2,3\n",
        "hola,qué tal\nbien,gracias a ti\n",
        "La palabra",
        "palabra lema",
        "mi_casa tu_casa",
    ],
)
def test_prose_is_taken_for_text_with_no_warning(text):
    assert detected(text) == "text"


@pytest.mark.slow
@settings(max_examples=600)
@given(
    st.lists(
        st.lists(
            st.sampled_from(WORDS.split()) | st.sampled_from(LOOKALIKES.split()),
            min_size=1,
            max_size=5,
        ).map(" ".join),
        min_size=1,
        max_size=3,
    ).map("\n".join)
)
def test_any_prose_keeps_all_its_characters(text):
    with warnings.catch_warnings(action="ignore"):
        forms = [token.form for sentence in formats.read_string(text) for token in sentence.tokens]
    assert "".join(forms).replace("_", "") == "".join(text.split()).replace("_", "")


@pytest.mark.parametrize("text", ["el/D sol/N ./.", "Il/ART-MS cane/N-MS", "EL/DA SOL/NC SALE/VMI"])
def test_codes_after_every_word_are_tags(text):
    assert detected(text) == "wordtag"


def test_tokenized_lines_are_taken_for_words():
    assert detected("Eva entró . Sonrió .\n¿ Vino , o no ?\n") == "words"


@pytest.mark.parametrize(
    ("text", "format", "other"),
    [
        ("el/art sol/sust", "wordtag", "text"),
        ("el/d sol/n sale/v", "wordtag", "text"),
        ("el\tart\nsol\tsust\n", "tagged", "text"),
        ("Llega tarde\tmal\nTodo limpio\tbien\n", "csv", "text"),
        ("Sube el pan\nBaja la luz\nNieva en Soria\n", "text", "lines"),
        ("el/articulo sol/nombre sale/verbo hoy/adverbio", "text", "wordtag"),
    ],
)
def test_a_doubtful_guess_says_how_to_choose_otherwise(text, format, other):
    with pytest.warns(SuppWarning, match=f"read as .*\n.*--from {other}"):
        assert detect(Source.from_string(text)) == format


@pytest.mark.parametrize("row", ["{}/{} ", "{}\t{}\n", "{} {}\n"])
def test_many_words_in_an_unknown_tagset_leave_no_doubt(row):
    tags = ["ARTDEF", "SUST", "VERBO", "ADVB"]
    assert detected("".join(row.format(f"w{n}", tags[n % 4]) for n in range(24))) != "text"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("El el DA0MS0\nperro\n", "has 1 column"),
        ("El\nperro perro NCMS000\n", "has 1 column"),
        ("El el\nperro perro NCMS000\n", "has 2 columns"),
        ("El/DA0MS0 perro", "'perro' has no tag"),
        ("El/TD perro grande come/VMI", "'perro' has no tag"),
        ("DA0MS0 el El\nNCMS000 perro perro\n", "first column holds tags"),
        ("(S (NP (DT the) (NN dog))", "never closed"),
        ('[\n {\n  "text": "Ya es tarde"\n', "ends before it is complete"),
        ("# sent_id = 1\n1\tEl\tel\n", "has 3 columns"),
        ("id,precio,peso\n1,20,3\n2,15,4\n", "no column plainly holds text"),
        ("<libro><capitulo>Era de noche</capitulo></libro>", "--from html"),
        ("[('El', 'DA'), ('sol', 'NC')]", "NLTK"),
        ("S_[\n  sn_[\n    +(sol sol NCMS000 -)\n  ]\n]\n", "FreeLing's parse trees"),
        ('"<sol>"\n\t"sol" N M SG\n', "Constraint Grammar"),
        ("^El/el<det><def>$ ^sol/sol<n><m>$", "Apertium"),
        ("('El', 'DA')\n('sol', 'NC')", "NLTK"),
        ("El{DA0MS0} sol{NCMS000} sale{VMIP3S0}", "unknown layout"),
        ("\\documentclass{article}\n", "LaTeX"),
    ],
)
def test_what_is_damaged_or_cannot_be_read_does_not_pass_as_prose(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("[1/2/23, 9:05:11\u202fPM] Eva: ya\nvoy\n[1/2/23, 9:06:40 PM] Blas: vale", "chat"),
        ("1.2.23, 09:05 - Eva se unió\n1.2.23, 09:06 - Eva: ya\n1.2.23, 09:07 - Blas: sí", "chat"),
        ("[09:05] <eva> ya voy\n[09:06] <blas> vale\n", "chat"),
        ("@Begin\n@Participants:\tCHI Child\n*CHI:\tmás agua .\n@End\n", "CHAT"),
        ("[Script Info]\nTitle: Mar\n\n[Events]\nDialogue: 0,0:00:01.00,0:00:02.00,,Hola\n", "ASS"),
        ("{10}{50}Hola\n{60}{90}Ya voy\n", "MicroDVD"),
        ("0:00:01.000,0:00:02.000\nHola\n", "SubViewer"),
        ("[ar:Eva]\n[00:01.00]Hola\n[00:02.00]Ya voy\n", "LRC"),
        ('File type = "ooTextFile"\nObject class = "TextGrid"\n', "Praat"),
        ("#FORMAT=WebAnno TSV 3.3\n\n\n#Text=Ya voy\n1-1\t0-2\tYa\n1-2\t3-6\tvoy\n", "WebAnno"),
        ("T1\tPER 0 3\tEva\nT2\tLOC 9 13\tLugo\n", "brat"),
    ],
)
def test_stamps_and_tiers_are_refused_by_name(read, text, name):
    with pytest.raises(InputError, match=f"this is .*{name}"):
        read(text)


@pytest.mark.parametrize(
    "text", ["10:15 Abre el museo.\n11:30 Cierra.\n", "@ana: ya voy", "Llama a __init__ antes."]
)
def test_a_timetable_a_handle_or_a_methods_name_is_prose(text):
    assert detected(text) == "text"
