import pytest


@pytest.mark.parametrize(
    ("text", "quoted"),
    [
        ("—Ven —dijo Eva—. Corre.", ["Ven. Corre."]),
        ("—Ven —dijo Eva—, que llueve.", ["Ven, que llueve."]),
        ("Eva —su prima— corre.", []),
        *((f"{dash}Ven {dash}dijo Eva.", ["Ven"]) for dash in ("–", "―", "−", "--")),
        ("Dijo: «Ven. Corre». Salió.", ["Ven. Corre"]),
        ("«Ven», dijo Eva, «y calla».", ["Ven y calla"]),
        ('"Ven", dijo Eva.', ["Ven"]),
        ("Eva leyó la ley «seca».", []),
        ("—Ven.\n\nEva salió.", ["Ven."]),
        ("—Ven.\n\nTe necesito.", ["Ven. Te necesito."]),
        ("—Ven. —Eva abrió la puerta—. Entra.", ["Ven. Entra."]),
        ("—¿Vienes? —No puedo.", ["¿Vienes?", "No puedo."]),
        ("—¿Qué hiciste? —Fui al cine.", ["¿Qué hiciste?", "Fui al cine."]),
        ("—¡Ven!\n\n— Eva abre la puerta.", ["¡Ven!"]),
        ("—¿Quién?\n\n—Eva abre la puerta.", ["¿Quién?", "Eva abre la puerta."]),
        ("Dijo: «Ven.\n\nEva salió.", ["Ven."]),
        ("«Ven.\n\n»Corre.»\n\nEva salió.", ["Ven. Corre."]),
        ("Eva debe:\n- pagar la tasa\n- guardar el recibo", []),
    ],
)
def test_what_is_quoted(parser, text, quoted):
    assert [quote.text for quote in parser.parse(text, format="text").quotes] == quoted


def test_no_name_is_joined_across_the_dash_of_a_dialogue(plain):
    [sentence] = plain.parse("—Hola, Luis Gil —Marta Ruiz sonrió.")
    assert [x.form for x in sentence.tokens if "_" in x.form] == ["Luis_Gil", "Marta_Ruiz"]
