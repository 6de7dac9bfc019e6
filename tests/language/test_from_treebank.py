"""``train_language``, on small treebanks of made-up languages that differ in their word order."""

import random
import tomllib

import pytest
from helpers import written

import pysupp
from pysupp import resolution

NOUNS, VERBS = ["mela", "toru", "kipa", "sano", "vedi"], ["rukat", "pelit", "momat"]
FINITE = "Mood=Ind|Number=Sing|Person=3|VerbForm=Fin"


def sentence(chance, order):
    """Subject, object, verb and a place, in some order. *zo* stands for *za o*."""
    subject, thing, place = chance.sample(NOUNS, 3)
    marker = [("za", "ADP", "_", "place", "case")]
    where = [("o", "DET", "PronType=Art", "place", "det"), (place, "NOUN", "_", "verb", "obl")]
    parts = {
        "S": [(subject, "NOUN", "_", "verb", "nsubj")],
        "O": [(thing, "NOUN", "_", "verb", "obj")],
        "V": [(chance.choice(VERBS), "VERB", FINITE, "", "root")],
        "N": [("ni", "ADV", "Polarity=Neg", "verb", "advmod")] * chance.randint(0, 1),
        "P": marker + where,
        "p": where + marker,
    }
    words = [word for letter in order for word in parts[letter]]
    relations = [word[-1] for word in words]
    heads = {"": 0, "verb": relations.index("root") + 1, "place": relations.index("obl") + 1}
    rows = []
    for at, (form, tag, features, head, relation) in enumerate(words, 1):
        if form == "za" and "P" in order:
            rows.append("\t".join([f"{at}-{at + 1}", "zo", *"_" * 8]))
        rows.append(
            "\t".join(
                map(str, [at, form, form, tag, "_", features, heads[head], relation, "_", "_"])
            )
        )
    return "\n".join(rows) + "\n\n"


def trained(folder, order, size=130):
    chance, path = random.Random(0), folder / "made-up.conllu"
    path.write_text("".join(sentence(chance, order) for _ in range(size)), "utf-8")
    with pytest.warns(pysupp.SuppWarning, match="plain rules of agreement and salience"):
        return pysupp.train_language(pysupp.read(path), folder / "xx")


@pytest.fixture(scope="module")
def language(tmp_path_factory):
    folder = tmp_path_factory.mktemp("language")
    assert trained(folder, "SNVOP") == dict.fromkeys(["words", "tags", "lemmas", "UAS", "LAS"], 100)
    return folder / "xx"


def roles(fact):
    return [fact.negated, *((x.role, x.lemma, x.preposition) for x in fact.arguments)]


@pytest.mark.slow
def test_a_new_language_gives_facts(language):
    [fact] = pysupp.load(language).facts("toru ni pelit vedi zo mela", format="text")
    wanted = [("subject", "toru", None), ("object", "vedi", None), ("oblique", "mela", "za")]
    assert roles(fact) == [True, *wanted]


@pytest.mark.slow
@pytest.mark.parametrize("format", ["conllu", "ud", "filled", "replaced"])
def test_a_contraction_stays_as_it_was_written(language, format):
    parsed = pysupp.load(language, resolve=True).parse("toru pelit zo mela", format="text")
    output = written(parsed, format)
    assert "toru pelit zo mela" in output
    assert format not in ("conllu", "ud") or "\n3-4\tzo\t" in output


@pytest.mark.slow
def test_a_verb_may_come_last_with_postpositions_and_negation_after_it(tmp_path):
    trained(tmp_path, "SpOVN")
    settings = tomllib.loads((tmp_path / "xx" / "resolution.toml").read_text("utf-8"))
    assert (settings["prepositions"]["follow"], settings["drops_subjects"]) == (True, False)
    [fact] = pysupp.load(tmp_path / "xx").facts("toru o mela za vedi pelit ni", format="text")
    wanted = [("subject", "toru", None), ("oblique", "mela", "za"), ("object", "vedi", None)]
    assert roles(fact) == [True, *wanted]


@pytest.mark.slow
def test_plain_rules_link_a_listed_pronoun_and_say_so(language):
    file = language / "resolution.toml"
    file.write_text(
        file.read_text("utf-8").replace("[pronouns]", '[pronouns]\nel.sort = "stressed"')
    )
    tagged = "toru/NOUN pelit/VERB vedi/NOUN\nel/PRON rukat/VERB"
    [link] = pysupp.load(language, resolve=True).parse(tagged, format="wordtag")[1].links
    assert (link.text, link.why[0][:11]) == ("toru", "Plain rules")


@pytest.mark.slow
def test_a_resolver_of_ones_own_is_told_that_there_is_no_model(language, tmp_path):
    bare = tmp_path / "bare"
    bare.mkdir()
    for name in ("language.toml", "xx.sug"):
        (bare / name).write_bytes((language / name).read_bytes())
    parsed = pysupp.load(bare).parse("toru/NOUN pelit/VERB", format="wordtag")
    with pytest.warns(pysupp.SuppWarning, match="has no resolver.model"):
        list(resolution.drafts(parsed))


def test_a_folder_that_holds_anything_is_left_alone(tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    with pytest.raises(pysupp.InputError, match="something here already"):
        pysupp.train_language([], tmp_path)


def test_a_corpus_with_no_trees_is_refused_and_leaves_nothing(tmp_path):
    with pytest.raises(pysupp.InputError, match="no tree of UD"):
        pysupp.train_language(pysupp.formats.read_string("toru/NOUN", "wordtag"), tmp_path / "xx")
    assert list(tmp_path.iterdir()) == []
