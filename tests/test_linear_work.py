"""Words of many kinds are repeated thousands of times. The work is counted, and never timed."""

import io
import random
import sys

import pytest

import pysupp

LENGTH = 2000
INFERENCES = 150
"""For each word. Prose takes about 15, and work that grew with the square would take thousands."""

KINDS = {
    "es": """la/DA0FS0 casa/NCFS000 Ana/NP00000 7/Z roja/AQ0FS0 muy/RG no/RN más/RG
        ella/PP3FS000 la/PP3FSA00 se/P0300000 que/PR0CN000 cuya/PR0FS000 ha/VAIP3S0 puede/VMIP3S0
        poder/VMN0000 yendo/VMG0000 sido/VSP00SM de/SPS00 del/SPCMS en/SPS00 y/CC que/CS ,/Fc
        (/Fpa )/Fpt "/Fe ay/I Ana/PROPN""",
    "en": """the/DT all/PDT her/PRP$ dog/NN Ann/NNP 7/CD $/$ red/JJ very/RB she/PRP who/WP 's/POS
        has/VBZ can/MD be/VB going/VBG seen/VBN of/IN to/TO up/RP and/CC ,/, -/HYPH (/-LRB-""",
}
SPELLINGS = [
    "la ",
    "Ana ",
    "7 ",
    "1.",
    "a-",
    "Sr. ",
    "¿",
    '" ',
    "... ",
    "a\u0301",
    "dámelo ",
    "a_b ",
]


def patterns(language):
    """Each word alone, and some seeded pairs and triples."""
    words, rng = KINDS[language].split(), random.Random(12)
    return [*([word] for word in words), *(rng.sample(words, 2 + n % 2) for n in range(6))]


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::pysupp.SuppWarning")
@pytest.mark.parametrize("language", KINDS)
def test_prolog_makes_a_bounded_number_of_inferences_for_each_word(language):
    parser = pysupp.load(language, budget=INFERENCES)
    texts = {" ".join(words): LENGTH // len(words) for words in patterns(language)}
    parsed = {text: parser.parse(f"{text} " * n, format="wordtag") for text, n in texts.items()}
    assert [text for text in texts if any(s.over_budget for s in parsed[text])] == []


@pytest.mark.slow
def test_so_it_does_for_a_word_that_two_loops_can_take():
    [sentence] = pysupp.load(budget=4 * INFERENCES).parse("dos/DN0CP0 " * LENGTH, format="wordtag")
    assert not sentence.over_budget


def calls(parser, text):
    """How many functions this thread calls to read, tag and write the text."""
    count = 0

    def note(*_):
        nonlocal count
        count += 1

    sys.setprofile(note)
    try:
        parser.write(pysupp.formats.read_string(text, "text"), "jsonl", io.BytesIO())
    finally:
        sys.setprofile(None)
    return count


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_four_times_the_text_takes_python_about_four_times_the_calls(spelling):
    parser = pysupp.load("es")
    parser.parse(spelling * 5, format="text")  # Loading the models is no part of it.
    short, long = (calls(parser, spelling * n) for n in (100, 400))
    assert long < 5 * short
