"""Each rule of the tokenizer, held by a minimal pair. No trained model takes part."""

import pytest

from pysupp import language
from pysupp.language.orthography import Orthography
from pysupp.tokenizing.joiner import Joiner, JoinerModel
from pysupp.tokenizing.layout import marked_lines
from pysupp.tokenizing.proposals import Tables
from pysupp.tokenizing.splitter import Splitter
from pysupp.tokenizing.vocabulary import Vocabulary

SPANISH = language.load("es")
LONG = "El tren de la costa sale cada mañana con dos vagones llenos"


def sentences(text, rules=SPANISH.orthography):
    splitter = Splitter(rules, Vocabulary(language.named("no words")))
    return [[form for form, _, _ in words] for words in splitter.split([text])]


@pytest.mark.parametrize(
    ("ends", "goes_on"),
    [
        ("Trajo pan, etc. Ruiz comió.", "Trajo pan al Sr. Ruiz ayer."),
        ("Trajo pan, etc. Ruiz comió.", "Trajo pan, etc. para Ruiz."),
        ("Trajo pan, etc. Ruiz comió.", "Trajo pan, etc. (Ruiz comió)."),
        ("Trajo pan, etc. ¿quieres?", "Trajo pan, etc. quieres?"),
        ("Vi a Ana G. El resto faltó.", "Vi a Ana G. Ruiz ayer."),
        ("Murió en el 9 a. C. Roma lloró.", "Murió Ana C. Roma ayer."),
        ("Sube al portal C. Ruiz espera.", "Sube con C. Ruiz ahora."),
        ("Vi a Ana G. Sr. Ruiz, pase.", "Vi a Ana G. M. Ruiz ayer."),
        ("Vive en Lugo. 4 le siguen.", "Mira la ec. 4 otra vez."),
        ("Dijo: «Yo no—» Ana calló.", "Dijo —«Yo no» Ana."),
        ("¡Ven! Ana espera.", "¡Ven!, Ana espera."),
        ("Bueno... Ana espera.", "... Ana espera."),
        ("Son 2. Lava el arroz.", "2. Lava el arroz."),
        ("¿vienes? dijo ana.", "¿vienes? —dijo ana."),
        ("¿vienes? dijo ana.", "¿Vienes? dijo Ana."),
        ("ya voy. espera", "ya voy... espera"),
        ("Son dos mil. cada uno", "Son dos ml. cada uno"),
        ("Vino Pedro. luego yo", "Vino Pdro. luego yo"),
        ("SUBE EL PAN El precio crece.", "SUBE PAN El precio crece."),
        ("SUBE EL PAN El precio crece.", "SUBE EL PAN Bimbo otra vez."),
    ],
)
def test_what_ends_a_sentence(ends, goes_on):
    assert (len(sentences(ends)), len(sentences(goes_on))) == (2, 1)


def test_a_writer_who_has_begun_two_more_sentences_with_capitals_begins_all_so():
    assert sentences("Ven. Son tres aprx. cada día.")[-1][0] == "cada"
    assert sentences("Ven. Sí. Son tres aprx. cada día.")[-1][0] == "Son"


@pytest.mark.parametrize(
    ("text", "first"),
    [
        *(('Ven." Ya voy.', 'Ven . "'), ('Ven. "Ya voy.', "Ven .")),
        *(("Ven.[2, 3][a] Ya voy.", "Ven . [ 2 , 3 ] [ a ]"), ("Ven. [2] Ya voy.", "Ven .")),
        *(("Sube.4-6 Ya voy.", "Sube . 4-6"), ("Sube.¹² Ya voy.", "Sube . ¹²")),
        *(("«Ven.»7 Ya voy.", "« Ven . » 7"), ("Abre nota.4 ya.", "Abre nota.4 ya .")),
        *(("Ven. ) Ya voy.", "Ven . )"), ("Ven.( Ya voy.", "Ven .")),
    ],
)
def test_a_sentence_keeps_the_marks_that_close_it(text, first):
    assert sentences(text)[0] == first.split()


@pytest.mark.parametrize(
    "patterns",
    [
        [r"(\w)\1+!"],
        [r"(<)(>)", r"([\1])?(\w)\2+!"],
        [r"(?P<whole><)>", r"(?P<whole>\w)(?P=whole)+(?(whole)!)"],
    ],
)
def test_a_pattern_refers_to_its_own_groups(patterns):
    assert sentences("ooo! oh!", Orthography(whole=patterns))[0][:2] == ["ooo!", "oh"]


@pytest.mark.parametrize("written", ["pág, sr", "pág,sr", "pág.; sr."])
def test_a_list_of_words_may_have_commas(written, tmp_path):
    (tmp_path / "language.toml").write_text('name = "own"')
    (tmp_path / "tokenizer.toml").write_text(f'titles = "{written}"', encoding="utf-8")
    rules = language.load(tmp_path).orthography
    assert sentences("Ver pág. Uno, Sr. Gil", rules) == [["Ver", "pág.", "Uno", ",", "Sr.", "Gil"]]


def test_a_contraction_that_does_not_spell_its_words_lends_them_its_capitals():
    rules = Orthography(contractions={"del": "de el"})
    assert sentences("del Del DEL", rules) == [["de", "el", "De", "el", "DE", "EL"]]


@pytest.mark.parametrize(
    ("breaks", "goes_on"),
    [
        (f"{LONG}\n• Tiza", f"{LONG}\nTiza"),
        (f"# {LONG}\nTiza", f"{LONG}\nTiza"),
        (f"{LONG}:\n- tiza", f"{LONG}\n- tiza"),
        (f"{LONG}\n- tiza\n- goma", f"{LONG}\n- tiza\ny goma"),
        ("Entra ya\n- No", f"{LONG}\n- No"),
        (f"Horarios hoy\n{LONG}", f"Horarios de\n{LONG}"),
        (f"Horarios\n{LONG}", f"Horarios.\n{LONG}"),
        (f"Horarios\n{LONG}", f"Hora-\n{LONG}"),
        (f"Horarios\n¿{LONG}", f"Horarios\n({LONG}"),
        (f"Mi muy querida Inés,\n{LONG}", f"Mi muy querida prima Inés,\n{LONG}"),
        (f"Horarios\n{LONG.lower()}", f"Horarios,\n{LONG.lower()}"),
        ("tiza\ngoma\npapel rayado", "tiza\ngoma\npapel muy rayado"),
        ("tiza\ngoma\npapel", "tiza\ngoma"),
        (f"{LONG}\n{LONG}\n{LONG}", f"{LONG}\n{LONG}\n{LONG}."),
        ("Vino con\nAna\nLuis", "Vino con\nAna\ny Luis"),
        ("Ya vino\nAna", "Sí. Vino\nAna"),
    ],
)
def test_what_makes_the_first_line_end_a_sentence(breaks, goes_on):
    ends = [next(marked_lines(text.splitlines(True), {"de"}))[1] for text in (breaks, goes_on)]
    assert ends == [True, False]


def test_a_line_that_a_reader_ends_with_a_space_goes_on():
    assert next(marked_lines(["Horarios ", LONG], ())) == ("Horarios ", False)


TABLES = Tables(
    multiwords={"a_fin": "8/4", "a_fin_de": "8/4", "<number>_de": "", "<number>_de_<month>": "8/4"},
    links={"de": 3},
    uses={"ayer": "rg", "hola": "i F", "banco": "ncF", "lista": "nc", "azul": "aqi", "muy": "rg"},
    names={"muy_interesante": "np00000"},
)


def joined(text, weight=1):
    """Join words with a stub model, which accepts every proposal, or none."""
    forms = text.replace("_", " ").split()
    weights = dict.fromkeys(["m", "t", "n ", "n de"], weight)
    joints = Joiner(SPANISH, JoinerModel(TABLES, weights)).joints(forms)
    return "".join(("_" if at in joints else " ") + form for at, form in enumerate(forms))[1:]


@pytest.mark.parametrize(
    ("together", "apart"),
    [
        ("vino a_fin_de año", "vino a fines de año"),
        ("el 3_de_mayo", "el 3 de bastos"),
        ("vi a Ana_de_Gil", "vi a Ana con Gil"),
        ("vi a Jeanne_d'Arc", "vi a Jeanne darc"),
        ("vi el Apolo_11", "vi el apolo 11"),
        ("leí « Mar_de_fondo » hoy", "leí « mar de fondo » hoy"),
        ("leí « Mar_de_fondo » hoy", "leí « Mar , fondo » hoy"),
        ("Ana_Gil vino .", "Ayer Gil vino ."),
        ("vi Ayer_Gil .", "vi : Ayer Gil ."),
        ("Banco_Gil quebró .", "Hola Gil , ven ."),
        ("Muy_Interesante sale hoy .", "Muy Aburrido sale hoy ."),
        ("vi a ANA_GIL ayer .", "vi a MUY GIL ayer ."),
        ("vi a ANA_GIL", "VI A ANA GIL"),
        ("Zoe_Azul", "Zoe Lista"),
        ("Zoe_Lista .", "Zoe Lista"),
        ("Banco_Zoe", "Banco Azul"),
        ("Ana_Gil vino .", "Vendríamos Gil y yo ."),
    ],
)
def test_what_may_be_joined(together, apart):
    assert (joined(together), joined(apart)) == (together, apart)


@pytest.mark.parametrize(
    ("together", "apart"),
    [
        ("vi a Ana_van_Gil", "vi a Ana de Gil"),
        ("en EE._UU. hoy", "en Sr. Dr. hoy"),
        ("el lunes_9_de_junio_del_2031 o el treinta_y_uno_de_mayo", "el lunes 9 de los 2031"),
    ],
)
def test_what_is_joined_whatever_the_weights_say(together, apart):
    assert (joined(together, weight=-1), joined(apart, weight=-1)) == (together, apart)
