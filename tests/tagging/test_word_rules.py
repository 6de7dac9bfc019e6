"""The respellings, selections and homographs of ``morphology.toml``."""

import pytest

from pysupp import SuppError, language, tagging
from pysupp.core.records import Token
from pysupp.language.morphology import Paradigms
from pysupp.language.spanish import Spanish
from pysupp.language.word_rules import Context, Homograph, neighbours
from pysupp.model.document import Sentence
from pysupp.storage.toml_files import WordList
from pysupp.tagging import stored
from pysupp.tagging.homographs import told_apart


def holds(previous, following, **lists):
    context = Context(**{key: WordList(words.split()) for key, words in lists.items()})
    sides = (neighbours(word.split("/") for word in side.split()) for side in (previous, following))
    return context.holds(*sides)


@pytest.mark.parametrize(
    ("lists", "where", "where_not"),
    [
        ({"before": "a"}, ("", "A/sp"), ("a/sp", "al/sp a/sp")),
        ({"before": "<vm>"}, ("", "ir/VMN"), ("", "vm/nc")),
        ({"before": "de+<nc>"}, ("", "de/sp viaje/nc"), ("", "de/sp él/pp")),
        ({"before": "a", "across": "<rg>"}, ("", "ya/rg hoy/rg a/sp"), ("", "ya/rg pan/nc a/sp")),
        ({"after": "se"}, ("se/p0", ""), ("", "se/p0")),
        ({"before": "a", "unless_after": "<d>"}, ("él/pp", "a/sp"), ("el/da", "a/sp")),
        ({"before": "a", "unless_then": "z"}, ("", "a/x b/x c/x z/x"), ("", "a/x b/x z/x")),
    ],
)
def test_contexts(lists, where, where_not):
    assert (holds(*where, **lists), holds(*where_not, **lists)) == (True, False)


@pytest.mark.parametrize(
    ("text", "form", "lemma", "start"),
    [
        ("Gracias, vecin@s.", "vecin@s", "vecino", "ncmp"),
        ("Llegan l@s lector@s.", "lector@s", "lector", "ncmp"),
        ("Votan los socios/as.", "socios/as", "socio", "ncmp"),
        ("Votan los socios/socias.", "socios/socias", "socio", "ncmp"),
        ("Asomose la vecina.", "Asomose", "asomar", "vmis3s"),
        ("Tomó el pan y diole las gracias.", "diole", "dar", "vmis3s"),
        ("La planta liofiliza los zumos.", "liofiliza", "liofilizar", "vmip3s"),
        ("La agencia trackea a sus clientes.", "trackea", "trackear", "vmip3s"),
        ("Tiene una mancha grisácea.", "grisácea", "grisáceo", "aq"),
        ("Vino el sábado 14 de marzo de 2026.", "sábado_14_de_marzo_de_2026", None, "w"),
        ("De reojo miró la carta.", "De_reojo", "de_reojo", "rg"),
        ("—Eva, calla.", "Eva", "Eva", "np"),
        ("¡Consuelo, espera!", "Consuelo", "Consuelo", "np"),
        ("Leo un libro.", "Leo", "leer", "vmip1s"),
        ("Su tía era abogada.", "abogada", None, "nc"),
        ("Fuimos anoche con Ana al teatro.", "Fuimos", "ir", "vm"),
        ("Me fui temprano.", "fui", "ir", "vm"),
        ("Me fue imposible.", "fue", "ser", "vs"),
    ],
)
def test_spanish_words(tag, text, form, lemma, start):
    [token] = [token for token in tag(text) if token.form == form]
    assert token.tag.startswith(start)
    assert lemma in (None, token.lemma)


def test_a_respelt_verb_has_its_clitics_and_a_name_keeps_its_spelling(tag):
    assert tag("Asomose la vecina.")[0].clitics == ("se",)
    assert tag("Vive con el señor Mirola.")[-2].lemma.endswith("Mirola")


def test_a_homograph_may_name_the_mood_of_the_next_verb():
    rule = Homograph(
        forms=WordList(["fue"]), lemma="ir", tags={"vs": "vm"}, before_moods=WordList(["gerund"])
    )
    morphology, verb = Spanish(Paradigms(homographs=(rule,))), Token("fue", "ser", "vsis3s0")
    pairs = ([verb, Token("x", None, tag)] for tag in ("vmg0000", "vmp00sm"))
    assert [told_apart(pair, 0, morphology).lemma for pair in pairs] == ["ir", "ser"]


def folder_with(tmp_path, morphology):
    (tmp_path / "language.toml").write_text('name = "own"')
    (tmp_path / "morphology.toml").write_text(morphology)
    return tmp_path


@pytest.mark.parametrize("has_verbs", [True, False])
def test_an_ending_may_have_a_universal_tag_with_features(has_verbs, tmp_path):
    folder = folder_with(tmp_path, '[endings.ar]\n"VERB|Person=1|Number=Sing" = "o"\n')
    last = (
        Token("canta", "cantar", "VERB", "Person=3") if has_verbs else Token("sol", "sol", "NOUN")
    )
    corpus = [Sentence((Token("jo", "jo", "PRON"), last))]
    tagging.train(corpus, folder / "tagger.model", language=folder)
    derived = stored.of_language(language.load(folder)).lexicon.derived("canto")
    expected = [("VERB\tNumber=Sing|Person=1", "cantar")] if has_verbs else []
    assert [(reading.label, reading.lemma) for reading in derived] == expected


@pytest.mark.parametrize(
    "text", ["respellings = [['(', 'a']]", "selections = [{ form = '(', tags = 'n' }]"]
)
def test_a_faulty_pattern_is_refused_at_its_line(text, tmp_path):
    with pytest.raises(SuppError, match=r"morphology\.toml:1: .* (faulty rule|no pattern)"):
        _ = language.load(folder_with(tmp_path, text)).morphology
