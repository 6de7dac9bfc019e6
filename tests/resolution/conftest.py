import pytest

import pysupp


@pytest.fixture(scope="session")
def plain():
    return pysupp.load("es")


@pytest.fixture(scope="session")
def parser():
    return pysupp.load("es", resolve=True)


@pytest.fixture(scope="session")
def links(parser):
    """The links of one kind in a text, as pairs of the word and its antecedent's head."""

    def find(text, kind, parser=parser):
        sentences = parser.parse(text).sentences

        def head(to):
            return to and sentences[to.sentence].tokens[to.head].form

        return [
            (sentence.tokens[link.token].form, head(link.antecedent))
            for sentence in sentences
            for link in sentence.links
            if link.kind == kind
        ]

    return find
