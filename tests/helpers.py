"""Short ways to write input and to read results."""

import io

import pysupp


def written(sentences, format):
    stream = io.BytesIO()
    pysupp.write(sentences, format, stream)
    return stream.getvalue().decode()


def brackets(parser, text, **options):
    return written(parser.parse(text, **options), "brackets").strip()


def every_parse(parser, text, **options):
    return written(parser.parses(text, **options), "brackets").splitlines()


def first(parser, text, **options):
    return parser.parse(text, **options).sentences[0]


def chunks(sentence):
    return [(chunk.label, chunk.text) for chunk in sentence.chunks]


def leaves(sentence):
    """The positions of the tree's words, which must be all of them, once each and in order."""
    return [
        node.start for node in sentence.root.walk() if node.end > node.start and not node.children
    ]
