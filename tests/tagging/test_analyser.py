import shutil

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pysupp import formats, language, tagging
from pysupp.core.errors import InputError
from pysupp.language import analyser
from pysupp.language.analyser import Lexeme, TaggedWord, without_marks
from pysupp.language.spanish.enclitics import attached
from pysupp.language.spanish.stress import plurals, singular
from pysupp.tagging import stored

SPANISH = language.load("es")


@pytest.fixture(scope="module")
def inflector():
    return SPANISH.morphology.inflector(SPANISH.folder)


@pytest.fixture(scope="module")
def lexicon():
    return stored.of_language(SPANISH).lexicon


def forms_of(inflector, lexeme):
    return [
        (stem + ending.text, ending.tag, stem + ending.lemma)
        for stem, endings in inflector.inflections(lexeme)
        for ending in endings
    ]


@pytest.mark.parametrize(
    ("lemma", "tense", "expected"),
    [
        ("tropezar", "vmsp", "tropiece tropieces tropiece tropecemos tropecéis tropiecen"),
        ("dormir", "vmsp", "duerma duermas duerma durmamos durmáis duerman"),
        ("seguir", "vmip", "sigo sigues seguís sigue seguimos seguís siguen"),
        ("sonreír", "vmis", "sonreí sonreíste sonrió sonreímos sonreísteis sonrieron"),
        (
            "construir",
            "vmis",
            "construí construiste construyó construimos construisteis construyeron",
        ),
        ("averiguar", "vmsp", "averigüe averigües averigüe averigüemos averigüéis averigüen"),
        ("prohibir", "vmip", "prohíbo prohíbes prohibís prohíbe prohibimos prohibís prohíben"),
        ("traducir", "vmsf", "tradujere tradujeres tradujere tradujéremos tradujereis tradujeren"),
        ("detener", "vmm0", "detén detené detenga detengamos detened detengan"),
        ("prever", "vmip", "preveo prevés prevé prevemos prevéis prevén"),
        ("deshacer", "vmif", "desharé desharás deshará desharemos desharéis desharán"),
        ("gruñir", "vmg0", "gruñendo"),
        ("envolver", "vmp0", "envuelto envuelta envueltos envueltas"),
        ("haber", "vam0", ""),
    ],
)
def test_conjugation(inflector, lemma, tense, expected):
    forms = forms_of(inflector, Lexeme(lemma, "verb"))
    assert " ".join(form for form, tag, _ in forms if tag.startswith(tense)) == expected


@pytest.mark.parametrize(
    ("one", "several"),
    [
        *(("examen", "exámenes"), ("rincón", "rincones"), ("lápiz", "lápices"), ("mes", "meses")),
        *(("país", "países"), ("sofá", "sofás"), ("ley", "leyes"), ("robot", "robots")),
        *(("ave", "aves"), ("pared", "paredes"), ("rubí", "rubíes")),
    ],
)
def test_plurals(one, several):
    assert (plurals(one)[0], singular(several)) == (several, one)


@given(st.text("aeiouáícdlnrsz", min_size=2, max_size=7))
def test_a_singular_generates_its_plural(word):
    assert singular(word) == word or word in plurals(singular(word))


@pytest.mark.parametrize(
    ("verb", "tag", "clitics", "word"),
    [
        *(("pon", "vmm02s0", "lo", "ponlo"), ("pon", "vmm02s0", "te lo", "póntelo")),
        *(("mirá", "vmm02s0", "me", "mirame"), ("detén", "vmm02s0", "te", "detente")),
        *(("vestid", "vmm02p0", "os", "vestíos"), ("demos", "vmm01p0", "se lo", "démoselo")),
        *(("oír", "vmn0000", "la", "oírla"), ("huyendo", "vmg0000", "le", "huyéndole")),
    ],
)
def test_pronouns_attach_and_come_off(lexicon, verb, tag, clitics, word):
    assert attached(verb, tag, tuple(clitics.split())) == word
    assert (tag, tuple(clitics.split())) in [(x.tag, x.clitics) for x in lexicon.analyses(word)]


@given(st.data())
def test_the_shipped_model_analyses_whatever_the_tables_generate(inflector, lexicon, data):
    lexeme = data.draw(st.sampled_from(inflector.listed()))
    form, tag, lemma = data.draw(st.sampled_from(forms_of(inflector, lexeme)))
    for word in (form.lower(), without_marks(form.lower())):
        found = [(x.spelling, x.tag, x.lemma) for x in lexicon.analyser.analyses(word)]
        assert (form, tag, lemma) in found


def test_an_accent_may_be_missing_but_not_misplaced(lexicon):
    assert {x.spelling for x in lexicon.analyses("cantara")} == {"cantara", "cantará"}
    assert {x.spelling for x in lexicon.analyses("cantará")} == {"cantará"}
    assert not lexicon.analyser.analyses("cantába")


def test_a_corpus_adds_only_the_lemmas_that_generate_their_forms(inflector):
    corpus = {
        TaggedWord("zorbló", "vmis3s0", "zorblar"): 1,
        TaggedWord("mufas", "ncfp000", "muf"): 1,
    }
    tables = analyser.build(inflector, corpus, str)
    assert {x.lemma for x in tables.analyses("zorblaríais")} == {"zorblar"}
    assert not tables.analyses("muf")


@pytest.mark.parametrize(
    ("form", "tag", "lemma"),
    [
        *(
            ("vacía", "vmi", "vaciar"),
            ("redujésemos", "vms", "reducir"),
            ("hablare", "vms", "hablar"),
        ),
        *(("buenas", "aq", "bueno"), ("reﬂejó", "vmi", "reflejar"), ("Haz", "vmm", "hacer")),
        *(("zorbliqué", "vmi", "zorblicar"), ("zorblices", "ncfp", "zorbliz")),
        *(("zorbladoras", "aq0fp", "zorblador"), ("rincon", "nc", "rincón"), ("xq", "vmi", "xq")),
    ],
)
def test_lemmas(form, tag, lemma):
    assert tagging.guess_lemma(form, tag) == lemma


@pytest.fixture
def own_folder(tmp_path):
    return shutil.copytree(
        SPANISH.folder, tmp_path / "es", ignore=shutil.ignore_patterns("*.model")
    )


CORPUS = "Eva Eva NP00000\ncanta cantar VMIP3S0\n. . Fp\n"


def test_a_model_keeps_the_verbs_that_its_folder_had(own_folder, tag, tmp_path):
    verbs = '[[changes]]\nvowel = "o"\nstressed = "ue"\nverbs = "zorblar"\n'
    (own_folder / "verbs.toml").write_text(verbs)
    (own_folder / "nominals.toml").unlink()
    tagging.train(formats.read_string(CORPUS), tmp_path / "m", method="hmm", language=own_folder)
    (own_folder / "verbs.toml").unlink()
    [token] = tag("zuerblo", tagging.load(tmp_path / "m", language=own_folder), "words")
    assert (token.lemma, token.tag) == ("zorblar", "VMIP1S0")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('regular = "cantar canción"', "verbs.toml:2: 'canción' is no infinitive"),
        ('[[changes]]\nvowel = "o"\nstressed = "ue"\nverbs = "pensar"', ":5: 'pensar' has no o"),
        ('[irregular.ser]\npresent = "soy eres"', ":3: 'soy eres' should be 6 forms"),
        ('[irregular.sxx]\nfuture = "s"', ":2: 'sxx' is no infinitive"),
        ("[spelling]\nar = [['(c', 'qu']]", r":3: '\(c' is no pattern"),
    ],
)
def test_a_fault_in_the_tables_names_its_line(own_folder, tmp_path, text, message):
    (own_folder / "verbs.toml").write_text(f"format = 1\n{text}\n", encoding="utf-8")
    with pytest.raises(InputError, match=message):
        tagging.train(formats.read_string(CORPUS), tmp_path / "m", language=own_folder)
