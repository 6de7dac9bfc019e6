"""Comparing the program that ships with the interpreter, on the grammars of some seeds.

A long run: python tests/sug_trial.py FIRST_SEED CASES
"""

import random
import sys
import tempfile
from collections import Counter
from dataclasses import replace
from itertools import islice, starmap
from pathlib import Path
from unittest.mock import patch

from sug_generator import Generator, files, sentences
from sug_oracle import Interpreter, Unspecified

from pysupp import Sentence, Token
from pysupp.engine import BUDGET, Engine
from pysupp.formats.writing import jsonl
from pysupp.parsing.compilation import translated
from pysupp.parsing.grammar_files import read_grammar
from sug import sieves

MOST_PARSES = 60
SHIPPED = "sug_grammar(searches, [plain, remembering])"
OTHER_SEARCHES = ("[remembering]", "[failures, remembering]")
"""What only a hard or a long sentence would get."""


def shape(node):
    if node.marker is None and node.start == node.end:
        return "empty"
    category = "word" if node.category == "PALABRA" else node.category
    head = node.head if node.marker else node.start
    slots = list(map(shape, node.children))
    return category, node.arguments, head, dict(node.features), node.role, slots


def engines(folder, is_sifted):
    path = folder / "main.sug"
    with patch.object(sieves, "MANY", 1 if is_sifted else sieves.MANY):
        compiled = translated(read_grammar(path, path.read_text()), None, None)
    program, tagset = compiled.program, compiled.written_for.tagset
    yield Engine(program, tagset)
    for searches in OTHER_SEARCHES if SHIPPED in program.prolog else ():
        text = program.prolog.replace(SHIPPED, f"sug_grammar(searches, {searches})")
        yield Engine(replace(program, prolog=text, procedures=()), tagset)


def trial(seed, folder, size):
    """Counts of the cases, each of which is one sentence under one grammar, in every search."""
    rng, counts = random.Random(seed), Counter()
    grammar = Generator(rng).grammar()
    texts = files(rng, grammar)
    for name, text in texts.items():
        (folder / name).write_text(text)
    source = texts["main.sug"] + texts["base.sug"]
    interpreter, cases = Interpreter(grammar), {}
    for forms in sentences(rng, grammar, size):
        try:
            trees, *rest = interpreter.parse(forms)
        except Unspecified:
            counts["left open"] += 1
            if counts["left open"] > 3 + len(cases):
                break
            continue
        cases[Sentence(tuple(Token(form, None, "") for form in forms))] = trees, *rest
        counts.update({"cases": 1, "parsed": int(bool(trees)), "ambiguous": int(len(trees) > 1)})
        if counts["cases"] > 5 + 3 * counts["parsed"]:  # Its tests rule out what it derives.
            break
    for number, engine in enumerate(engines(folder, seed % 3 == 0) if cases else ()):
        firsts = engine.parse(list(cases), "n0", BUDGET)
        if not number:
            written = starmap(jsonl.write, engine.begin(list(cases), "n0", BUDGET).as_json())
            assert list(written) == list(map(jsonl.write, firsts)), f"seed {seed}\n{source}"
        for sentence, parsed in zip(cases, firsts, strict=True):
            trees, first, is_ordered = cases[sentence]
            where = f"seed {seed}, search {number}: {sentence.text}\n{source}"
            ours = [
                shape(s.root) for s in islice(engine.parses(sentence, "n0", BUDGET), MOST_PARSES)
            ]
            assert bool(ours) == bool(trees), where
            if trees and not is_ordered:
                first = ours[0]
                assert all(tree in trees for tree in ours), where
                assert len(ours) == MOST_PARSES or all(tree in ours for tree in trees), where
                assert grammar.left_recursive or len(ours) == len(trees[:MOST_PARSES]), where
            else:
                assert ours == trees[:MOST_PARSES], where
            assert first in (None, shape(parsed.root)), where
    return counts


def main(seed, wanted):
    total = Counter()
    with tempfile.TemporaryDirectory() as folder:
        while total["cases"] < wanted and total["failed grammars"] < 10:
            try:
                total += trial(seed, Path(folder), 200) + Counter(grammars=1)
            except Exception as error:
                if "no way out" in str(error):  # By chance, each rule of a cycle needs the cycle.
                    total["refused grammars"] += 1
                else:
                    total["failed grammars"] += 1
                    print(f"seed {seed}: {error!r:.300}", flush=True)
            seed += 1
            if seed % 10 == 0:
                print(dict(total), flush=True)
    print(dict(total))
    return total["failed grammars"] > 0


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
