"""Endings that stand for clitics, as a language lists them and as a treebank shows them."""

import pytest

from pysupp import language
from pysupp.formats import read_string
from pysupp.language.orthography import Orthography
from pysupp.learning.language import drafted_files
from pysupp.tokenizing.splitter import Splitter
from pysupp.tokenizing.vocabulary import Vocabulary

RULES = Orthography(
    cuts=["-"], clitics={"-ho": "+ ho", "-lo": "+ lo", "á-lo": "+ar lo", "arne": "+are ne"}
)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("fer-ho", "fer ho"),
        ("Fer-ho", "Fer ho"),
        ("comprá-lo", "comprar lo"),
        ("parlarne", "parlare ne"),
        ("nord-est", "nord - est"),
        ("arne", "arne"),
    ],
)
def test_the_longest_ending_divides_a_word(text, words):
    [sentence] = Splitter(RULES, Vocabulary(language.named("xx"))).split([text])
    assert " ".join(form for form, _, _ in sentence) == words


def test_an_ending_must_say_where_the_stem_goes():
    with pytest.raises(ValueError, match="must begin with"):
        Orthography(clitics={"-ho": "ho"})


def test_endings_are_drafted_only_where_they_nearly_always_hold():
    def tree(written, verb, clitic):
        rows = [
            f"1-2 {written} _ _ _ _ _ _ _ _",
            f"1 {verb} _ VERB _ _ 0 root _ _",
            f"2 {clitic} _ PRON _ _ 1 obj _ _",
        ]
        return "\n".join(rows) + "\n\n"

    corpus = (
        tree("verlo", "ver", "lo") + tree("serlo", "ser", "lo") + "1 pelo _ NOUN _ _ 0 root _ _\n"
    )
    files = drafted_files(list(read_string(corpus.replace(" ", "\t"), "conllu")), "xx")
    assert (
        '[clitics]\n# An ending, and its words. + is the rest of the word.\nrlo = "+r lo"\n'
        in files["tokenizer.toml"]
    )
