import random
from itertools import islice

import pytest
from sug_oracle import parses, random_grammar, sentences, source

from pysupp import Sentence, Token

MOST = 300


def shape(structure):
    if structure.is_word:
        return ("word" if structure.is_loose else structure.category), structure.text
    if structure.marker is None:
        return "empty", None
    return structure.category, [shape(slot) for slot in structure.slots]


def compare(grammar, seed, with_fusion):
    rng = random.Random(seed)
    rules = random_grammar(rng, with_fusion)
    parser = grammar(source(rules))
    found = 0
    for forms in sentences(rng):
        sentence = Sentence(tuple(Token(form, None, "") for form in forms))
        ours = [[shape(parse.tree)] for parse in islice(parser.parses(sentence), MOST)]
        if len(ours) < MOST:
            expected = parses(rules, "n0", forms)
            if with_fusion:  # Factoring keeps the parses, but not their order.
                ours, expected = sorted(ours, key=repr), sorted(expected, key=repr)
            assert ours == expected, f"{forms}\n{source(rules)}"
            found += len(ours)
    return found


@pytest.mark.parametrize("with_fusion", [False, True])
@pytest.mark.parametrize("block", range(4))
def test_prolog_finds_the_parses_that_the_interpreter_finds(grammar, block, with_fusion):
    seeds = range(10 * block, 10 * block + 10)
    assert sum(compare(grammar, seed, with_fusion) for seed in seeds) > 50
