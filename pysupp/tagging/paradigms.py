"""Spanish paradigms, of which news shows too little: it seldom says *tú*, and never *vosotros*."""

from collections.abc import Iterator

from pysupp.tagging.spanish import NUMERALS

_PERSONS = ("1s", "2s", "3s", "1p", "2p", "3p")
_TENSES = {
    "ip": ("o as a amos áis an", "o es e emos éis en", "o es e imos ís en"),
    "ii": ("aba abas aba ábamos abais aban", *["ía ías ía íamos íais ían"] * 2),
    "is": ("é aste ó amos asteis aron", *["í iste ió imos isteis ieron"] * 2),
    "if": tuple(f"{v}ré {v}rás {v}rá {v}remos {v}réis {v}rán" for v in "aei"),
    "ic": tuple(f"{v}ría {v}rías {v}ría {v}ríamos {v}ríais {v}rían" for v in "aei"),
    "sp": ("e es e emos éis en", *["a as a amos áis an"] * 2),
    "si": (
        "ara/ase aras/ases ara/ase áramos/ásemos arais/aseis aran/asen",
        *["iera/iese ieras/ieses iera/iese iéramos/iésemos ierais/ieseis ieran/iesen"] * 2,
    ),
    "m0": ("- a e emos ad en", "- e a amos ed an", "- e a amos id an"),
}

_IRREGULAR = {
    ("ser", "vsip"): "soy eres es somos sois son",
    ("ser", "vsii"): "era eras era éramos erais eran",
    ("ser", "vsis"): "fui fuiste fue fuimos fuisteis fueron",
    ("ser", "vsif"): "seré serás será seremos seréis serán",
    ("ser", "vsic"): "sería serías sería seríamos seríais serían",
    ("ser", "vssp"): "sea seas sea seamos seáis sean",
    ("ser", "vssi"): "fuera fueras fuera fuéramos fuerais fueran",
    ("haber", "vaip"): "he has ha hemos habéis han",
    ("haber", "vaii"): "había habías había habíamos habíais habían",
    ("haber", "vaif"): "habré habrás habrá habremos habréis habrán",
    ("haber", "vaic"): "habría habrías habría habríamos habríais habrían",
    ("haber", "vasp"): "haya hayas haya hayamos hayáis hayan",
    ("haber", "vasi"): "hubiera hubieras hubiera hubiéramos hubierais hubieran",
    ("ir", "vmip"): "voy vas va vamos vais van",
    ("ir", "vmii"): "iba ibas iba íbamos ibais iban",
    ("ir", "vmsp"): "vaya vayas vaya vayamos vayáis vayan",
}
_GENDERS_AND_NUMBERS = ("ms", "fs", "mp", "fp")
_DECLINED = {
    ("vuestro", "dp2{}p"): "vuestro vuestra vuestros vuestras",
    ("mío", "px1{}0s0"): "mío mía míos mías",
    ("tuyo", "px2{}0s0"): "tuyo tuya tuyos tuyas",
    ("ese", "pd0{}000"): "ése ésa ésos ésas",
    ("aquel", "pd0{}000"): "aquél aquélla aquéllos aquéllas",
}
_OTHER_WORDS = (
    ("nosotras", "yo", "pp1fp000"),
    ("vosotros", "tú", "pp2mp000"),
    ("vosotras", "tú", "pp2fp000"),
    ("vos", "tú", "pp2cs000"),
    ("adónde", "adónde", "pt000000"),
    ("adiós", "adiós", "i"),
    ("€", "euro", "zm"),
    ("$", "dólar", "zm"),
    ("£", "libra", "zm"),
    ("%", "%", "zp"),
)


def regular_endings() -> Iterator[tuple[str, str, str]]:
    """The three conjugations, as an ending, the ending of its infinitive and a PAROLE tag."""
    for tense, conjugations in _TENSES.items():
        for infinitive, endings in zip(("ar", "er", "ir"), conjugations, strict=True):
            for person, variants in zip(_PERSONS, endings.split(), strict=True):
                for ending in variants.split("/"):
                    if ending != "-":
                        yield ending, infinitive, f"vm{tense}{person}0"


def grammar_words() -> Iterator[tuple[str, str, str]]:
    """Words of closed classes, each as a form, a lemma and a PAROLE tag."""
    for (lemma, tense), forms in _IRREGULAR.items():
        for person, form in zip(_PERSONS, forms.split(), strict=True):
            yield form, lemma, f"{tense}{person}0"
    for (lemma, tag), forms in _DECLINED.items():
        for agreement, form in zip(_GENDERS_AND_NUMBERS, forms.split(), strict=True):
            yield form, lemma, tag.format(agreement)
    for form in NUMERALS:
        yield from ((form, form, tag) for tag in ("dn0cp0", "pn0cp000"))
    yield from _OTHER_WORDS
