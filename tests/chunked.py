"""Small annotated corpora for the rule learners."""

import random

from pysupp import Sentence, Token
from pysupp.core.records import Span


def sentence(text):
    """From text such as ``[NP the/DT fox/NN ] ran/VBD``."""
    tokens, spans = [], []
    for piece in text.split():
        if piece == "]":
            spans[-1] = Span(spans[-1].label, spans[-1].start, len(tokens))
        elif piece[0] == "[" and "/" not in piece:
            spans.append(Span(piece[1:], len(tokens), 0))
        else:
            form, _, tag = piece.rpartition("/")
            tokens.append(Token(form, None, tag))
    return Sentence(tuple(tokens), spans=tuple(spans))


def chunked(chunker, text):
    (result,) = chunker.chunk([sentence(text)])
    return " ".join(f"[{chunk.label} {chunk.text}]" for chunk in result.chunks)


def stories(count=120):
    """Sentences in which only the word tells a preposition from a subordinator."""
    choose = random.Random(0).choice

    def np():
        noun = choose(["fox/NN", "hen/NN", "owls/NNS", "mice/NNS"])
        return f"[NP {choose(['the/DT', 'the/DT old/JJ', 'a/DT'])} {noun} ]"

    def link():
        return choose(["[PP near/IN ]", "[PP by/IN ]", "[PP with/IN ]", "[SBAR because/IN ]"])

    return [sentence(f"{np()} [VP slept/VBD ] {link()} {np()} ./.") for _ in range(count)]
