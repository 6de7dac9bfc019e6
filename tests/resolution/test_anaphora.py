import gc
import itertools

import pytest
from helpers import written
from msgspec.structs import replace

import pysupp
from pysupp import resolution
from pysupp.resolution.drafting.mentions import Mention


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Eva entró. Sonrió.", [("Sonrió", "Eva")]),
        ("Los niños vieron a Eva. Sonrieron.", [("Sonrieron", "niños")]),
        ("Juan llamó a Eva. Estaba cansada.", [("Estaba", "Eva")]),
        ("Juan dijo que vendría.", [("vendría", "Juan")]),
        ("Eva entró. Ella calló. Sonrió.", [("Sonrió", "Eva")]),
        ("Sonrió.", [("Sonrió", None)]),
        ("Eva entró. Salimos.", [("Salimos", None)]),
    ],
)
def test_omitted_subjects(links, text, expected):
    assert links(text, "zero") == expected


@pytest.mark.parametrize(
    "text",
    [
        "Llovió.",
        "Hay dos sillas.",
        "Llegó el tren.",
        "Hace frío.",
        "Hay que salir.",
        "Se trata de un error.",
        "Se venden pisos.",
    ],
)
def test_no_omitted_subject(links, text):
    assert links(f"Eva entró. {text}", "zero") == []


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Juan vio a María. Ella sonrió.", [("Ella", "María")]),
        ("Ana compró un libro. Lo leyó.", [("Lo", "libro")]),
        ("Pedro entró. Luis lo miró.", [("lo", "Pedro")]),
        ("Luis lo miró.", [("lo", None)]),
        ("Los niños vieron a la maestra. Le dieron flores.", [("Le", "maestra")]),
        ("La ministra habló con el alcalde. Éste protestó.", [("Éste", "alcalde")]),
        ("Ana vio una casa. Luis quiere comprarla.", [("comprarla", "casa")]),
        ("Ana y Eva entraron. Luis las saludó.", [("las", "Ana")]),
        ("Ana compró un libro. Eso es bueno.", [("Eso", None)]),
        ("Ana entró. Yo te vi.", []),
    ],
)
def test_pronouns(links, text, expected):
    assert links(text, "pronoun") == expected


def test_possessives(links):
    assert links("Ana llamó a su madre.", "possessive") == [("su", "Ana")]
    assert links("En su casa, Ana descansa.", "possessive") == [("su", "Ana")]
    assert links("Ana llamó a mi madre.", "possessive") == []


def test_reflexives(links):
    assert links("Luis entró. Ana se sentó.", "reflexive") == [("se", "Ana")]
    assert links("Se/P0000000 venden/VMIP3P0 pisos/NCMP000", "reflexive") == []


def test_a_document_s_links_stay_inside_it(parser):
    text = "# newdoc\nEva Eva NP00000\nentró entrar VMIS3S0\n\n# newdoc\nSonrió sonreír VMIS3S0\n"
    assert [link.antecedent for s in parser.parse(text) for link in s.links] == [None]


def test_what_corefers_shares_a_marker(parser):
    one, two = parser.parse("Ana compró un libro. Lo leyó con su madre.")
    ana, book = (one.tree.find_all("np")[i].marker for i in (0, 1))
    gap = two.tree.find("clause").slots[0]
    assert (gap.is_empty, gap.role, gap.marker) == (True, "subject", ana)
    assert two.tree.find("np").marker == book != ana
    assert two.tree.find("determiner").marker == ana


def test_a_link_says_why(parser):
    *_, sentence = parser.parse("Los niños vieron a Juan. Ana vive con Eva. Ella sonrió.")
    number, gender, preference = sorted(sentence.links[0].why, key=lambda why: "sing" not in why)
    assert number == "It is singular, so it is not “los niños”."
    assert gender == "It is feminine, so it is not “Juan”."
    assert preference.startswith("“Eva” is likelier than “Ana”, because such an anaphor tends to")
    assert f"  {gender}\n" in written([sentence], "tree")


def test_universal_dependencies_need_no_parole_tags(links):
    verb = "Mood=Ind|Number=Sing|Person=3|Tense=Past|VerbForm=Fin"
    sentences = [
        [("Eva", "Eva", "PROPN", "_"), ("entró", "entrar", "VERB", verb)],
        [("Sonrió", "sonreír", "VERB", verb)],
    ]
    text = "\n".join(
        "".join(f"{i}\t{f}\t{m}\t{t}\t_\t{x}\t_\t_\t_\t_\n" for i, (f, m, t, x) in enumerate(s, 1))
        for s in sentences
    )
    assert links(text, "zero") == [("Sonrió", "Eva")]


def test_the_text_with_its_references_filled_in(parser):
    document = parser.parse('El vecino compró un libro. Lo leyó con su hija, y dijo: "¿Llueve?"')
    assert written(document, "filled").splitlines()[1] == (
        '[el vecino] Lo [un libro] leyó con su [del vecino] hija, y [el vecino] dijo: "¿Llueve?"'
    )


def test_links_survive_json_lines(parser):
    document = parser.parse("Ana compró pan y Luis, vino. Lo bebió.")
    again = pysupp.formats.read_string(written(document, "jsonl"))
    assert [s.links for s in again] == [s.links for s in document]


@pytest.mark.parametrize(
    "text",
    ["Ana vio la casa de su madre. Dijo que la compraría.", "Yo lo vi. «Te quiero», dijo Ana."],
)
@pytest.mark.slow
def test_memory_is_bounded(plain, text):
    pair = plain.parse(text).sentences
    book = (replace(s, number=n) for n, s in enumerate(itertools.cycle(pair)))
    resolved = resolution.load().resolve(book)

    def held_after(count):
        for _ in itertools.islice(resolved, count):
            pass
        gc.collect()
        return sum(isinstance(thing, Mention) for thing in gc.get_objects())

    assert 0 < held_after(100) == held_after(1000)
