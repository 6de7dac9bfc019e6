import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import repeat

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import pysupp
from pysupp import formats, language, tagging
from pysupp.core.errors import InputError
from pysupp.core.records import Token
from pysupp.model.document import Sentence
from pysupp.tagging.labels import parts
from pysupp.tagsets.shapes import is_complete

TEXT = "El perro del vecino ha comido. La niña que vino ayer bebió el zumo. Quiero pedírselo. "


def test_full_tags_and_lemmas(tag):
    assert [(t.lemma, t.tag) for t in tag("Las vacas del vecino han comido.")] == [
        *(("el", "da0fp0"), ("vaca", "ncfp000"), ("del", "spcms"), ("vecino", "ncms000")),
        *(("haber", "vaip3p0"), ("comer", "vmp00sm"), (".", "fp")),
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("El zorblo come pan.", "da nc vmi nc fp"),
        ("Eva entró. Sonrió.", "np vmi fp vmi fp"),
        ("Dijo que el vino que vino es bueno.", "vmi cs da nc pr vmi vsi aq fp"),
        ("Ella lo abraza.", "pp pp vmi fp"),
        ("¿Dónde estabais vosotros?", "fia pt vmi pp fit"),
        ("«Cuesta 5 €» —dijo…", "fe vmi z zm fe fg vmi fs"),
        ("EL ALCALDE APRUEBA LA LEY EN MADRID", "da nc vmi da nc sp np"),
    ],
)
def test_short_tags(tag, text, expected):
    assert " ".join(parts(token.tag).short for token in tag(text)) == expected


@pytest.mark.parametrize(
    ("text", "lemma", "clitics"),
    [
        ("Quiero pedírselo", "pedir", ("se", "lo")),
        ("Sigue buscándola", "buscar", ("la",)),
        ("Va a zorblarnos", "zorblar", ("nos",)),
        ("Ahora dímelo", "decir", ("me", "lo")),
        ("Ven y cuéntame", "contar", ("me",)),
        ("Pues vámonos", "ir", ("nos",)),
        ("Cayó un pétalo", "pétalo", ()),
        ("Lleva el uniforme", "uniforme", ()),
        ("Ella lo permite", "permitir", ()),
    ],
)
def test_clitics_are_recorded_on_their_verb(tag, text, lemma, clitics):
    last = tag(text)[-1]
    assert (last.lemma, last.clitics) == (lemma, clitics)


def test_decomposed_accents_are_understood_and_kept(shipped):
    [sentence] = shipped.tag([Sentence((Token("llego\u0301", None, ""),))])
    assert sentence.tokens == (Token("llego\u0301", "llegar", "vmis3s0"),)


@pytest.mark.parametrize(
    ("form", "given", "lemma"),
    [
        *(("Tiene", "VMI", "tener"), ("vino", "VMIS3S0", "venir"), ("vino", "nc", "vino")),
        *(("fue", "vs", "ser"), ("Las", "TD", "el"), ("zorblaban", "Vmi", "zorblar")),
        *(("Zorblia", "NP", "Zorblia"), ("tuvierais", "VMS", "tener"), ("1.250,5", "Z", "1250.5")),
    ],
)
def test_guess_lemma(form, given, lemma):
    assert tagging.guess_lemma(form, given) == lemma


def test_lemmas_and_tokens_need_no_numpy():
    program = (
        "import sys; from pysupp.tagging import guess_lemma, tokenizer; guess_lemma('va', 'VMI');"
        "list(tokenizer.sentences(['Va.'])); print('numpy' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "False\n"


def test_context_chooses_among_the_readings_of_ambiguous_input(tag):
    vino = "vino vino NCMS000 0.6 venir VMIS3S0 0.4\n"
    tokens = tag(f"El el DA0MS0 1\n{vino}no no RN 1\n{vino}. . Fp 1\n", format="tagged")
    assert [(t.lemma, t.tag, t.alternatives) for t in tokens[1:4]] == [
        *(("vino", "NCMS000", ()), ("no", "RN", ()), ("venir", "VMIS3S0", ())),
    ]


def test_a_dictionary_limits_the_candidates(tag, tmp_path):
    entries = "<IndexType>\nDB_MAP\n</IndexType>\n<Entries>\n"
    entries += "pan pan RG\ndel de+el SP+DA\nrosa rosar VMM02S0\nrosa rosa AQ0CS0\n</Entries>\n"
    (tmp_path / "words").write_text(entries)
    tokens = tag("Pan del libro rosa para Rosa.", tagging.load(dictionary=tmp_path / "words"))
    assert [t.tag[:3] for t in tokens] == ["RG", "spc", "ncm", "AQ0", "sps", "np0", "fp"]


def test_a_faulty_dictionary_names_its_line(tmp_path):
    (tmp_path / "words").write_text("pan pan NC\nvino NC\n")
    with pytest.raises(InputError, match="words:2: 'vino' needs a lemma and a tag"):
        tagging.load(dictionary=tmp_path / "words")


def test_only_an_uncertain_word_has_alternatives(tag):
    text = "Llegó el joven soldado francés."
    plain, one, many = (tag(text, tagging.load(alternatives=n)) for n in (0, 1, 9))
    assert [t.tag for t in plain] == [t.tag for t in many]
    assert not any(t.alternatives for t in [*plain, many[0], many[-1]])
    assert {r.tag[0] for r in (many[2], *many[2].alternatives)} == {"a", "n"}
    assert [t.alternatives for t in one] == [t.alternatives[:1] for t in many]


@given(
    st.lists(st.lists(st.text(max_size=6) | st.sampled_from(TEXT.split()), max_size=6), max_size=4)
)
@example([["B", "AYER", "aS0Q"], ["."]])
def test_any_words_get_sound_tags_whatever_their_batch(shipped, rows):
    sentences = [Sentence(tuple(Token(form, None, "") for form in row)) for row in rows]
    together = list(shipped.tag(sentences))
    assert together == [next(shipped.tag([sentence])) for sentence in sentences]
    assert [[token.form for token in sentence.tokens] for sentence in together] == rows
    assert all(is_complete(t.tag) for sentence in together for t in sentence.tokens)


def test_an_endless_stream_is_tagged_as_it_comes(shipped):
    sentence = next(formats.read_string(TEXT, "text"))
    assert next(shipped.tag(repeat(sentence))).tokens[1].tag == "ncms000"


def test_threads_and_pickles_give_the_same_tags(tag, shipped):
    copy = pickle.loads(pickle.dumps(shipped))
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(tag, [TEXT * 20] * 8, repeat(copy))) == [tag(TEXT * 20)] * 8


def test_another_tagger_can_be_plugged_in():
    class Nouns:
        def tag(self, sentences):
            for sentence in sentences:
                yield Sentence(tuple(Token(t.form, t.form, "ncms000") for t in sentence.tokens))

    assert isinstance(Nouns(), tagging.Tagger)
    [sentence] = pysupp.load("es", tagger=Nouns()).parse("corre", format="text")
    assert [chunk.label for chunk in sentence.chunks] == ["NP"]


@pytest.mark.parametrize(
    ("name", "megabytes", "terms"), [("es", 6, "Open Database"), ("en", 3, "CC BY-SA")]
)
def test_the_model_is_small_and_carries_its_notice(name, megabytes, terms):
    folder = language.load(name).folder
    assert (folder / "tagger.model").stat().st_size <= megabytes * 1_000_000
    assert terms in (folder / "NOTICE").read_text(encoding="utf-8")


@pytest.mark.parametrize(("part", "target"), [("dev-lexesp", 0.963), ("dev-news", 0.978)])
def test_accuracy(shipped, data, part, target):
    gold = list(formats.read([data / "ancora" / f"{part}.tagged"]))
    found = [t for sentence in shipped.tag(map(tagging.untagged, gold)) for t in sentence.tokens]
    pairs = list(zip((t for sentence in gold for t in sentence.tokens), found, strict=True))
    assert sum(parts(g.tag).short == parts(f.tag).short for g, f in pairs) >= target * len(pairs)
    assert sum(g.lemma.lower() == f.lemma.lower() for g, f in pairs) >= 0.97 * len(pairs)


@pytest.mark.parametrize("text", ["Visitó Francia.", "Recorrimos Italia.", "Dijo: «Llegó Ana»."])
def test_an_opening_verb_is_no_part_of_a_name(text):
    assert "_" not in next(formats.read_string(text, "text")).text


def test_a_unit_of_temperature_can_end_a_sentence():
    assert len(list(formats.read_string("Hace 25 °C. Mañana llueve.", "text"))) == 2


def test_an_unseen_form_of_a_verb_that_changes_its_stem():
    (sentence,) = tagging.load().tag(formats.read_string("El niño duerme.", "text"))
    assert (sentence.tokens[2].lemma, sentence.tokens[2].clitics) == ("dormir", ())


@pytest.mark.parametrize(
    ("text", "word", "lemma", "start"),
    [
        ("¿A qué hora te levantas?", "levantas", "levantar", "vmip2s"),
        ("Pon las flores en remojo.", "Pon", "poner", "vmm02s"),
        ("¿Vos preferís mate?", "preferís", "preferir", "vmip2"),
        ("Ayer perdi la conexion.", "conexion", "conexión", "ncfs"),
        ("mañana viajo a lisboa", "lisboa", "Lisboa", "np"),
        ("Tiene disfagia, astenia y glucosuria.", "glucosuria", "glucosuria", "nc"),
    ],
)
def test_everyday_words(tag, text, word, lemma, start):
    [token] = [token for token in tag(text) if token.form == word]
    assert (token.lemma, token.tag[: len(start)]) == (lemma, start)


def test_a_noun_after_an_interrogative(tag):
    assert tag("¿Qué libro ha comprado Ana?")[2].tag == "ncms000"


@pytest.mark.parametrize("space", [" ", "\xa0", "\u202f"])
def test_figures_in_groups_are_one_number(tag, space):
    tokens = tag(f"Debe 2{space}350{space}000,5 pesos desde 1999 200 días.")
    assert [t.lemma for t in tokens if t.form[0].isdigit()] == ["2350000.5", "1999", "200"]


@pytest.mark.parametrize("mark", ["\u200b", "\u200d", "\u2060", "\ufeff", "\xad"])
def test_an_invisible_character_does_not_part_a_word(tag, mark):
    token = tag(f"Vi dos ven{mark}tanas.")[2]
    assert (token.form, token.lemma) == (f"ven{mark}tanas", "ventana")


@pytest.mark.parametrize(
    ("text", "lemma"),
    [
        ("Los primos fueron al río.", "ir"),
        ("Los primos se fueron.", "ir"),
        ("Los primos fueron valientes.", "ser"),
    ],
)
def test_the_next_word_tells_ir_from_ser(text, lemma):
    [sentence] = pysupp.load("es").parse(text)
    assert [token.lemma for token in sentence.tokens if token.form == "fueron"] == [lemma]
