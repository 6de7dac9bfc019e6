import csv
import io
import json
from pathlib import Path
from xml.etree import ElementTree

import pytest

import pysupp
from pysupp import InputError

CAST = Path(__file__).with_name("cast-1.toml")
STORY = "Eva Gil abrazó a Luis. Eva no besó a Pablo.\n—Ven, Luis —dijo Eva.\n"


def written(parser, text, format, what="entities"):
    stream = io.BytesIO()
    getattr(parser, f"write_{what}")(pysupp.formats.read_string(text), format, stream)
    return stream.getvalue().decode("utf-8-sig")


def names(parser, text):
    return sorted(entity.name for entity in parser.parse(text).entities)


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("Pablo Ríos Gil llegó. Pablo Ríos cenó.", ["Pablo Ríos Gil"]),
        ("Pablo Ríos saludó a Pablo Ríos Gil.", ["Pablo Ríos", "Pablo Ríos Gil"]),
        ("Pablo Ríos besó a su nieto Pablo Ríos Gil.", ["Pablo Ríos", "Pablo Ríos Gil"]),
        ("Un juez llegó. El juez cenó.", ["un juez"]),
        ("Una vecina llamó a la vecina.", ["la vecina", "una vecina"]),
        ("El señor Gil llegó. La señora Gil cenó.", ["señor Gil", "señora Gil"]),
        ("Pablo se sentó. El conde probó la sopa.", ["Pablo", "el conde"]),
        ("Pablo, el conde, se sentó. El conde probó la sopa.", ["Pablo"]),
    ],
)
def test_who_is_one_and_who_is_two(parser, text, found):
    assert names(parser, text) == found


def test_an_entity_has_its_names_its_counts_and_its_ties(parser):
    eva, luis, _ = parser.parse(STORY).entities
    assert (eva.name, eva.names, eva.gender) == ("Eva Gil", ("Eva", "Eva Gil"), "feminine")
    assert (eva.mentions, eva.actions, eva.quotes) == (3, 3, 1)
    ties = {(tie.kind, tie.target, tie.verbs) for tie in eva.ties}
    assert ties == {("acts_on", luis.id, ("abrazar",)), ("speaks_to", luis.id, ("decir",))}


def test_graphml_is_well_formed_whatever_the_names(parser):
    text = "A<&\x01/NP00000 vio/VMIS3S0 a/SPS00 Luis/NP00000\n# newdoc\nEva/NP00000 ríe/VMIP3S0"
    graph = ElementTree.fromstring(written(parser, text, "graphml"))[-1]
    labels = {x.get("id"): x[0].text for x in graph if x.tag.endswith("node")}
    [edge] = (x for x in graph if x.tag.endswith("edge"))
    assert (len(labels), labels[edge.get("source")], labels[edge.get("target")]) == (
        3,
        "A<&",
        "Luis",
    )


def test_quotes_have_the_promised_fields(parser):
    quote = json.loads(written(parser, STORY, "jsonl", "quotes"))
    assert (quote["document"], quote["text"]) == ("<string>", STORY[slice(*quote["span"])])
    assert (quote["speaker"]["text"], STORY[slice(*quote["speaker"]["head"])]) == ("Eva", "Eva")
    [row] = csv.DictReader(io.StringIO(written(parser, STORY, "csv", "quotes")))
    assert (row["speaker"], row["addressee"], row["verb"]) == ("Eva", "Luis", "decir")


def test_a_saved_parse_keeps_its_people(parser):
    document, stream = parser.parse(STORY), io.BytesIO()
    pysupp.write(document, "jsonl", stream)
    saved = pysupp.Document(tuple(pysupp.formats.read_string(stream.getvalue().decode())))
    assert (list(map(str, saved.quotes)), saved.entities) == (
        ["Eva → Luis: Ven, Luis"],
        document.entities,
    )


def test_a_cast_joins_aliases_and_gives_genders():
    parser = pysupp.load(cast=CAST)
    text = "Kiko saludó a Sasha. Ella sonrió. El capitán tosió. Patachula salió. Yo lloré."
    subjects = [fact.arguments[0].entity.name for fact in parser.facts(text)]
    assert subjects == ["Kiko Abad", "Sasha Abad", "Kiko Abad", "Kiko Abad", "Inés"]


def test_listed_people_never_merge(parser, tmp_path):
    text, path = "Pablo Ríos Gil llegó. Pablo Ríos cenó.", tmp_path / "cast.toml"
    path.write_text(
        '[[person]]\nname = "Pablo Ríos"\n[[person]]\nname = "Pablo Ríos Gil"\n', "utf-8"
    )
    assert (len(names(parser, text)), len(names(pysupp.load(cast=path), text))) == (1, 2)


def test_a_first_cast_can_be_given_back(parser, tmp_path):
    (tmp_path / "cast.toml").write_text(written(parser, STORY, "cast"), "utf-8")
    assert names(pysupp.load(cast=tmp_path / "cast.toml"), "Eva cantó.") == ["Eva Gil"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[[person]]\nname = "A"\n[[person]]\nname = "B"\naliases = ["a"]', "names both A and B"),
        ('[[person]]\nname = "A"\nalias = ["B"]', r":3: .*\n.*aliases"),
        ('[[person]]\nname = "A"\ngender = "male"', "male"),
        ('[[person]]\nname = " "', "empty"),
        ("format = 2", "Upgrade"),
    ],
)
def test_a_faulty_cast_is_refused(tmp_path, text, message):
    (tmp_path / "cast.toml").write_text(text)
    with pytest.raises(InputError, match=message):
        pysupp.load(cast=tmp_path / "cast.toml")


@pytest.mark.parametrize("command", ["quotes", "entities"])
def test_jobs_do_not_change_the_output(supp, tmp_path, command):
    for number in range(4):
        (tmp_path / f"{number}.txt").write_text(STORY * 150, "utf-8")
    one, two = (supp(command, tmp_path, "--to", "csv", "--jobs", n).stdout for n in (1, 2))
    assert (one == two, one.count("3.txt") > 1) == (True, True)
