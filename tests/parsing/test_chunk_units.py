"""Grammars that build on a chunker's chunks."""

import pytest
from helpers import brackets, chunks, first, leaves

import pysupp
from pysupp import formats
from pysupp.learning.structures import with_chunks

IOB = """\
La DA0FS0 B-NP
casa NCFS000 I-NP
de SPS00 B-PP
Ana NP00000 B-NP
y CC O
muy RG B-NP
otros PI0MP000 I-NP
ha VAIP3S0 B-VP
ardido VMP00SM I-VP
"""


class Given:
    """Takes the chunks that the input came with."""

    needs_tags = True

    def chunk(self, sentences):
        return (with_chunks(sentence, sentence.spans) for sentence in sentences)


def test_a_chunker_alone_gets_the_features_of_the_tags():
    phrase = first(pysupp.load(chunker=Given()), IOB).tree.find("np")
    assert (phrase.text, phrase.features["gender"]) == ("La casa", "feminine")
    assert [word.category for word in phrase.children] == ["determiner", "noun"]


def test_labels_are_categories():
    assert brackets(pysupp.load("on_chunks", chunker=Given()), IOB) == (
        "[sentence [np [np La casa] [pp [pp de] [np [np [np Ana]] y [np [np muy otros]]]]]"
        " [vp ha ardido]]"
    )


def test_chunks_stand_in_for_the_chunk_rules_of_any_grammar():
    sentence = first(pysupp.load("es", chunker=Given()), IOB)
    assert ("NP", "muy otros") in chunks(sentence)
    assert leaves(sentence) == list(range(9))
    whole = sentence.tree.find("np")
    assert (whole.text, whole.head.form) == ("La casa de Ana y muy otros", "casa")
    assert [p.text for p in whole.find_all("simpleNP")] == ["La casa", "Ana", "muy otros"]


def test_a_chunker_that_reads_ahead_sees_one_stream_and_loses_nothing_to_a_fault():
    calls = []

    class Greedy(Given):
        def chunk(self, sentences):
            calls.append(list(sentences))
            return super().chunk(calls[-1])

    parsed = []
    text = f"{IOB}\n" * 1000 + "roto NC\n"
    with pytest.raises(pysupp.InputError, match="column"):
        parsed.extend(pysupp.load(chunker=Greedy()).stream(formats.read_string(text)))
    assert (len(calls), len(parsed)) == (1, 1000)
