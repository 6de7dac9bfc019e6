"""What any grammar of Spanish says of subjects and pronouns."""

import pytest

import pysupp
from pysupp import SuppError, scoring
from pysupp.treebanks import read_annotated


def named(parser, text):
    """What each anaphor of the last sentence is taken for."""
    sentence = parser.parse(text, format="text")[-1]
    wanted = (x for x in sentence.links if x.kind in ("zero", "pronoun", "possessive") and x.text)
    return {sentence.tokens[link.token].form: link.text for link in wanted}


@pytest.mark.parametrize(
    "text",
    [
        "Luis se sentó. Comenzó la función.",
        "Marta esperaba. Sonó el teléfono.",
        "Pablo madrugó. Es necesario descansar.",
        "Pablo madrugó. Parece que nieva.",
        "Eva se mudó. En Lugo se trabaja mucho.",
        "El coche es caro. Yo lo sabía.",
        "Vimos el museo. Lo pasamos mal.",
        "Pablo dormía. Yo tenía frío y buscaba una manta.",
        "El médico salió. No se preocupe.",
        "El médico salió. Usted dijo que vendría.",
        "Eva está enferma. ¡Baja la música!",
        "Eva está enferma. Baja la música, por favor.",
        "Eva llega hoy. Ordena tu mesa.",
        "Eva llega hoy. Pon la mesa.",
        "Rosa vivía sola. Una tarde llamó el cartero.",
        "Rosa hizo cuentas. Una hora bastó.",
        "La masa queda seca. Añade leche.",
    ],
)
def test_nothing_is_invented(parser, text):
    assert named(parser, text) == {}


@pytest.mark.parametrize(
    ("text", "word", "expected"),
    [
        ("Rosa empujó la ventana. Estaba cerrada.", "Estaba", "la ventana"),
        ("Rosa empujó la ventana. Estaba nerviosa.", "Estaba", "Rosa"),
        ("Pablo visitó el faro. Fue edificado en 1860.", "Fue", "el faro"),
        ("Luis halló unas fotos. Habían sido olvidadas allí.", "Habían", "unas fotos"),
        ("Marta trajo una revista. Se lee en un rato.", "lee", "una revista"),
        ("Marta vio un abrigo. Se lo compró.", "compró", "Marta"),
        ("Eva llevó un contrato a Luis. Él lo firmó.", "lo", "un contrato"),
        ("Varón de 50 años con tos. Niega dolor.", "Niega", "Varón"),
        ("Luis sube al tren. Busca un asiento.", "Busca", "Luis"),
        ("Rosa vivía sola. Una tarde resbaló en el baño.", "resbaló", "Rosa"),
        ("Luis dormía. Una tarde lo asustó un trueno.", "lo", "Luis"),
        ("Pedro saludó a Eva. Es profesora.", "Es", "Eva"),
        ("Yanira habló con Evaristo. Él sonrió.", "Él", "Evaristo"),
        ("Tenemos una perra. Se llama Luna.", "llama", "una perra"),
        ("Luis entró. A Eva le gusta el cine.", "le", "Eva"),
        ("Luis entró. La carta la escribió mi tío.", "la", "la carta"),
        ("Cuando entró, Marta encendió la luz.", "entró", "Marta"),
        ("Rosa cenó con Pablo. Volvieron tarde.", "Volvieron", "Rosa y Pablo"),
        ("Ana y Eva vieron a Luis y a Pablo. Ellas rieron.", "Ellas", "Ana y Eva"),
        ("Luis vio a Pablo.\n—Ven —dijo Luis.\n—No puedo —contestó.", "contestó", "Pablo"),
    ],
)
def test_the_grammar_decides(parser, text, word, expected):
    assert named(parser, text).get(word) == expected


@pytest.mark.parametrize(
    ("text", "cue"),
    [
        ("Luis cerró el libro. Eva le pidió agua.", "pedirle"),
        ("Luis cerró el libro. Eva lo abrazó.", "abrazarlo"),
        ("Luis pintó la casa. Su nieta llegó tarde.", "su nieta"),
        ("Luis pidió una colonoscopia. Estaba asustado y tosía.", "toser"),
    ],
)
def test_a_reason_names_the_word_that_demands_a_person(parser, text, cue):
    reasons = [why for link in parser.parse(text)[-1].links for why in link.why]
    assert any(why.startswith(f"“{cue}” is said of people, so it is not") for why in reasons)


@pytest.mark.parametrize("text", ["Apaga la luz.", "Lava el arroz. Corta el ajo. Añade la sal."])
def test_orders_that_open_a_text_stay_orders(parser, text):
    assert [link for sentence in parser.parse(text) for link in sentence.links] == []


def test_an_order_that_is_read_as_a_statement_says_so(parser):
    [link] = parser.parse("Luis sube al tren. Busca un asiento.")[-1].links
    assert link.why[0].startswith("The verb may be an order")
    assert link.confidence < 0.75


@pytest.mark.parametrize(
    "text",
    ["Vino el portero, un hombre calvo. Tosía.", "Vino el portero. Era un hombre calvo. Tosía."],
)
def test_a_description_brings_in_nobody_new(parser, text):
    [link] = parser.parse(text)[-1].links
    assert link.confidence > 0.8
    assert link.why[-1].endswith("is the only candidate left.")


def test_two_clitics_of_one_verb_are_two_things(parser):
    found = named(parser, "Ana compró un libro para Luis. Se lo dio ayer.")
    assert found["lo"] == "un libro" != found.get("Se")


def test_a_subject_after_its_verb_has_its_role(parser):
    sentence = parser.parse("Luis se sentó. Comenzó la función.")[1]
    assert sentence.tree.find("np").role == "subject"


def test_a_doubtful_link_passes_on_its_doubt(parser):
    doubtful, sure = (
        parser.parse(f"{opening}. Sonrió. Cantó.")[2].links[0].confidence
        for opening in ("Luis vio a Pablo", "Luis vio las fotos")
    )
    assert 0 < doubtful < sure < 1


def test_the_threshold_withholds_and_says_so(parser):
    text = "Luis vio a Pablo. Sonrió. Cantó."
    [link] = pysupp.load(confidence=0.99).parse(text)[1].links
    assert (link.kind, link.antecedent, link.text, link.confidence) == ("zero", None, None, None)
    assert link.why[-1].startswith("The likeliest antecedent is “Luis”")
    assert pysupp.load(confidence=0).parse(text) == parser.parse(text)
    with pytest.raises(SuppError, match="from 0 to 1"):
        pysupp.load(confidence=50)


def test_links_keep_their_floor(data):
    """The threshold is fixed here, so that a change of the default cannot hide a loss."""
    parser = pysupp.load(confidence=0.2)
    gold = read_annotated([data / "ancora" / "dev-news"])
    found = scoring.evaluate_parser(gold, parser.stream)
    total = sum((measure.score for measure in found.links.values()), scoring.Score())
    assert total.gold > 700
    assert total.recall >= 65
    assert total.precision >= 58
    assert found.measures["complete_np"].score.f() >= 79
