"""Trees as one SVG image, with each sentence below the one before it."""

from pysupp.model.document import Sentence
from pysupp.render import svg

gather = svg.stacked


def write(sentence: Sentence) -> bytes:
    return svg.image(sentence).encode()
