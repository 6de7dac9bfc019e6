"""Each rule of Spanish morphology, held by a minimal pair. No trained model takes part."""

from random import Random

import pytest

from pysupp import language
from pysupp.language import analyser
from pysupp.language.analyser import Lexeme, TaggedWord
from pysupp.language.spanish.enclitics import attached
from pysupp.language.spanish.stress import plurals, stress

LANGUAGE = language.load("es")
SPANISH = LANGUAGE.morphology


@pytest.fixture(scope="module")
def inflector():
    return SPANISH.inflector(LANGUAGE.folder)


@pytest.fixture(scope="module")
def tables(inflector):
    return analyser.build(inflector, {}, str)


def forms_of(inflector, lemma, kind):
    inflections = inflector.inflections(Lexeme(lemma, kind))
    return {stem + ending.text: ending for stem, endings in inflections for ending in endings}


@pytest.mark.parametrize(
    "marked", ["cAnto", "cantÓ", "cantAr", "cAntan", "sErio", "serÍa", "cAusa", "caOba", "cuIda"]
)
def test_the_capital_is_the_stressed_vowel(marked):
    assert marked[stress(marked.lower())].isupper()


def test_a_word_in_s_has_a_plural_only_if_it_is_stressed_last():
    assert (plurals("compás"), plurals("atlas")) == (["compases"], ["atlas"])


@pytest.mark.parametrize(
    ("lemma", "kind", "right", "wrong"),
    [
        ("barco", "masculine noun", "barquito", "barcito"),
        ("lago", "masculine noun", "laguito", "lagito"),
        ("taza", "feminine noun", "tacita", "tazita"),
        ("lengua", "feminine noun", "lengüita", "lenguita"),
        ("limpio", "gendered adjective", "limpito", "limpiito"),
        ("frío", "gendered adjective", "friísimo", "frísimo"),
        ("camión", "masculine noun", "camioncito", "camionito"),
        ("árbol", "masculine noun", "arbolito", "árbolito"),
        ("flor", "feminine noun", "florecita", "florecito"),
        ("pueblo", "masculine noun", "pueblecito", "puebloecito"),
        ("gato", "masculine noun", "gatillo", "gatecito"),
        ("tomate", "masculine noun", "tomatito", "tomateito"),
        ("mano", "feminine noun", "manito", "manoito"),
        ("atlas", "masculine noun", "atlas", "atlasito"),
        ("artista", "common noun", "artistas", "artistita"),
        ("león", "feminine of a noun", "leona", "leóna"),
        ("jefe", "feminine of a noun", "jefa", "jefea"),
        ("amable", "common adjective", "amabilísimo", "amablísimo"),
        ("joven", "common adjective", "jovencísimo", "jovenísimo"),
        ("extra", "invariable adjective", "extra", "extras"),
        ("sentir", "verb", "sintió", "sentió"),
        ("sentir", "verb", "sentimos", "sintimos"),
        ("descalentar", "verb", "descaliento", "descalento"),
        ("tener", "verb", "tuviéramos", "tuvieramos"),
        ("ser", "verb", "sido", "sida"),
    ],
)
def test_inflection(inflector, lemma, kind, right, wrong):
    assert forms_of(inflector, lemma, kind).keys() & {right, wrong} == {right}


@pytest.mark.parametrize(
    ("lemma", "usual", "rare"), [("cantar", "cantad", "cantare"), ("yacer", "yacía", "yaced")]
)
def test_future_subjunctives_and_stative_orders_are_rare(inflector, lemma, usual, rare):
    forms = forms_of(inflector, lemma, "verb")
    assert (forms[usual].derived, forms[rare].derived) == (False, True)


@pytest.mark.parametrize(
    ("verb", "tag", "clitic", "word"),
    [
        *(("lavemos", "vmm01p0", "nos", "lavémonos"), ("lavemos", "vmm01p0", "lo", "lavémoslo")),
        *(("lavad", "vmm02p0", "os", "lavaos"), ("lavad", "vmm02p0", "lo", "lavadlo")),
    ],
)
def test_a_verb_loses_its_last_letter_before_its_own_pronoun(verb, tag, clitic, word):
    assert attached(verb, tag, (clitic,)) == word
    assert (verb, (clitic,)) in SPANISH.hosts(word)


def test_id_alone_keeps_its_d_before_os():
    assert [attached(verb, "vmm02p0", ("os",)) for verb in ("id", "salid")] == ["idos", "salíos"]


@pytest.mark.parametrize(
    ("word", "no_word"),
    [
        ("lávate", "lávete"),
        ("lávese", "lavadse"),
        ("lavaos", "lavados"),
        ("lavémonos", "lavémosnos"),
        ("lávamelo", "lávalome"),
        ("lavóse", "lavose"),
        ("déme", "démé"),
        ("ágilmente", "ágilesmente"),
        ("burlonamente", "burlónmente"),
    ],
)
def test_pronouns_and_mente_attach_only_where_they_may(tables, word, no_word):
    assert list(SPANISH.further_analyses(word, tables.analyses))
    assert not list(SPANISH.further_analyses(no_word, tables.analyses))


@pytest.mark.parametrize(
    ("word", "mood", "clitics"),
    [
        *(("verlo", "infinitive", ("lo",)), ("verlo", "gerund", ()), ("verlo", "", ())),
        *(("tómalo", "imperative", ("lo",)), ("regalo", "imperative", ())),
        *(("ponlo", "imperative", ("lo",)), ("dándoselo", "gerund", ("se", "lo"))),
    ],
)
def test_clitics_come_off_a_verb_of_the_right_mood(word, mood, clitics):
    assert SPANISH.clitics(word, mood) == clitics


@pytest.mark.parametrize(
    ("word", "tag", "lemma"),
    [
        *(
            ("zorbas", "aq0fp0", "zorbo"),
            ("zorbas", "ncfp000", "zorba"),
            ("zorbas", "rg", "zorbas"),
        ),
        *(("zorbona", "aq0fs0", "zorbón"), ("zorbesa", "aq0fs0", "zorbés")),
        *(("zorbresa", "aq0fs0", "zorbreso"), ("zorbista", "aq0cs0", "zorbista")),
    ],
)
def test_the_lemma_of_a_new_word(word, tag, lemma):
    assert SPANISH.new_lemma(word, tag) == lemma


def test_only_a_last_diphthong_is_undone():
    stems = ["duerm", "piens", "quem", "cuestion"]
    assert [SPANISH.weak_stem(stem) for stem in stems] == ["dorm", "pens", "quem", "cuestion"]


def test_only_a_point_before_three_figures_parts_thousands():
    assert (SPANISH.number_lemma("1.250,5"), SPANISH.number_lemma("1.25")) == ("1250.5", "1.25")


@pytest.mark.parametrize(
    ("source", "made", "never"),
    [
        ("es/vsip3s0/ser alto/aq0ms0/alto", "eres alto .", "somos alto ."),
        ("ha/vaip3s0/haber ido/vmp00sm/ir", "hemos ido .", "hubimos ido ."),
        ("tiene/vmip3s0/tener frío/ncms000/frío", "tenés frío .", "ten frío ."),
        ("tiene/vmip3s0/tener frío/ncms000/frío", "vos tenés frío .", "tú tenés frío ."),
        ("se/p0300000/él lava/vmip3s0/lavar", "me lavo .", "se lavo ."),
        ("se/p0300000/él lava/vmip3s0/lavar", "no te laves .", "no lávate ."),
        ("lava/vmip3s0/lavar el/da0ms0/el mantel/ncms000/mantel", "me lo lavas .", "le lo lavas ."),
        ("lava/vmip3s0/lavar el/da0ms0/el mantel/ncms000/mantel", "lávalo .", "lávala ."),
        ("lava/vmip3s0/lavar el/da0ms0/el té/ncms000/té", "¿ qué té lavas ?", "¿ qué lavas té ?"),
        ("té/ncms000/té verde/aq0cs0/verde", "¡ qué té verde !", "verde"),
    ],
)
def test_rephrasing_keeps_to_the_grammar(inflector, source, made, never):
    assert rephrasings(inflector, source).keys() & {made, never} == {made}


@pytest.mark.parametrize(
    ("personal", "impersonal"),
    [
        ("ha/vaip3s0/haber ido/vmp00sm/ir", "hay/vaip3s0/haber ido/vmp00sm/ir"),
        ("se/p0300000/él lava/vmip3s0/lavar", "se/p0000000/se lava/vmip3s0/lavar"),
    ],
)
def test_an_impersonal_clause_is_not_rephrased(inflector, personal, impersonal):
    assert rephrasings(inflector, personal)
    assert not rephrasings(inflector, impersonal)


def test_a_verb_that_could_be_mistaken_gets_a_subject(inflector):
    made = rephrasings(inflector, "lava/vmip3s0/lavar")
    assert (made["lavaba ."], made["lava ."]) == ({"vmii3s0"}, {"vmm02s0"})
    assert (made["yo lavaba ."], made["ella lava ."]) == ({"vmii1s0"}, {"vmip3s0"})


def rephrasings(inflector, source):
    """Each text that many draws make of a tagged sentence, with the tags of its verbs."""
    sentence, draw = [TaggedWord(*word.split("/")) for word in source.split()], Random(0).random
    found = {}
    for _ in range(5000):
        for words in inflector.rephrased(sentence, [], draw):
            verbs = (word.label for word in words if word.label[0] == "v")
            found.setdefault(" ".join(word.form for word in words), set()).update(verbs)
    return found


def test_the_ending_of_the_first_person_plural_holds_no_clitic():
    morphology = language.load("es").morphology
    assert morphology.clitics("lavémoslo", "imperative") == ("lo",)
    assert morphology.clitics("lavároslo", "infinitive") == ("os", "lo")
