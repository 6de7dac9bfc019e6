"""Each sign of who speaks has a pair. All who take part are named, so no model chooses them."""

import pytest

GREETING = "—Hola, Eva —dijo Luis.\n"


def last(parser, text):
    quote = parser.parse(text, format="text").quotes[-1]
    return tuple(x and x.text for x in (quote.speaker, quote.addressee))


@pytest.mark.parametrize(
    ("text", "speaker"),
    [
        ("—Ven —dijo Eva.", "Eva"),
        ("—Ven.", None),
        ("—No iré. Estoy cansada —dijo Eva.", "Eva"),
        ("—Ven —sonrió Eva.", "Eva"),
        ("Luis dormía.\n—Ven. —Eva abrió la puerta.", "Eva"),
        ("Luis dormía.\n—Ven.", "Luis"),
        ("Luis dormía.\n—Ven, Luis.", None),
        ("Luis entró. Eva alzó la mano: «Vete de aquí».", "Eva"),
        (GREETING + "—Hola.", "Eva"),
        (GREETING + "—Hola.\n—Ven.", "Luis"),
        (GREETING + "Luis se sentó y Pablo gritó:\n—Hola.", "Pablo"),
        (GREETING + "—Soy Marta.", "Marta"),
        ("Eva declaró que hay dinero. «Las obras van bien».", "Eva"),
        ("Llegué tarde.\n—Hola —dije.", "narrator"),
    ],
)
def test_the_speaker(parser, text, speaker):
    assert last(parser, text)[0] == speaker


@pytest.mark.parametrize(
    ("text", "addressee"),
    [
        ("—Ven, Eva —dijo Luis.", "Eva"),
        ("—Vino Eva —dijo Luis.", None),
        ("—Marta, ven —dijo Luis.", "Marta"),
        ("—Zas, ya está —dijo Luis.", None),
        ("—Ven —dijo Luis a Eva.", "Eva"),
        ("Llegué tarde.\n—Ven —me dijo Luis.", "narrator"),
        (GREETING + "—Hola —dijo Pablo.", "Luis"),
        (GREETING + "—Pasa —añadió Luis.", "Eva"),
        (GREETING + "Pablo tosió.\n—Pasa —añadió Luis.", "Eva"),
    ],
)
def test_the_addressee(parser, text, addressee):
    assert last(parser, text)[1] == addressee


def persons(parser, text):
    return [
        (link.kind, link.clitic or sentence.tokens[link.token].form, link.text or link.marker)
        for sentence in parser.parse(text, format="text")
        for link in sentence.links
        if link.kind in ("speaker", "addressee")
    ]


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("Eva dijo: «Yo vendí mi casa».", [("speaker", "Yo", "Eva"), ("speaker", "mi", "Eva")]),
        ("Eva dijo: «Vendimos la casa».", []),
        ("Yo vendí la casa.", [("speaker", "Yo", "narrator")]),
        (
            "—Quiero verte, Eva —dijo Luis.",
            [("speaker", "Quiero", "Luis"), ("addressee", "te", "Eva")],
        ),
        ("—Usted miente, Eva —dijo Luis.", [("addressee", "Usted", "Eva")]),
        (
            "Llegué tarde.\n—Hola, Eva —dijo Luis.",
            [("speaker", "Llegué", "Eva")],
        ),
        ("Llegué tarde. Eva dormía.\n—Hola, Eva —dijo Luis.", [("speaker", "Llegué", "narrator")]),
        ("Me llamo Eva.", [("speaker", "Me", "Eva"), ("speaker", "llamo", "Eva")]),
    ],
)
def test_first_and_second_persons(parser, text, found):
    assert persons(parser, text) == found


def test_a_tag_after_the_speech_reaches_back_to_its_facts(parser):
    text = "—Vendí la casa. Estoy harta —dijo Eva."
    subject = parser.facts(text)[0].arguments[0]
    assert (subject.lemma, subject.person, text[slice(*subject.referent.head)]) == (
        "Eva",
        "1",
        "Eva",
    )


def test_a_narrator_is_one_entity(parser):
    facts = parser.facts("Llegué tarde. Luis me saludó. Yo temblaba. Tenía miedo.")
    own = [
        x.role for fact in facts for x in fact.arguments if x.entity and x.entity.id == "narrator"
    ]
    assert own == ["subject", "object", "subject", "subject"]


@pytest.mark.parametrize(
    ("opening", "verb", "subject"),
    [
        ("Rosa estaba sola. Tenía frío y quería irse.", "Tomo el abrigo.", "Rosa"),
        ("Llegué sola. Yo tenía frío y quería irme.", "Tomo el abrigo.", "narrator"),
    ],
)
def test_the_tense_of_a_story_restores_an_accent(parser, opening, verb, subject):
    assert parser.facts(f"{opening} {verb}")[-1].arguments[0].entity.name == subject


def test_dialogue_does_not_move_the_attention_of_the_narration(links):
    text = "Eva cosía.\n—Ha venido Marta.\n—Marta es terca.\n—Marta no espera.\nEstaba cansada."
    assert links(text, "zero")[-1] == ("Estaba", "Eva")


def test_a_third_person_beside_te_is_neither_of_those_who_talk(links):
    text = "Pablo abrazó al niño.\n—¿Te ha arañado la gata? ¿Te hizo sangre?"
    assert links(text, "zero")[-1] == ("hizo", "gata")
