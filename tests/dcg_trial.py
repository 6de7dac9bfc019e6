"""Comparing random definite clause grammars with what plain SWI-Prolog's phrase/2 makes of them.

A long run: python tests/dcg_trial.py FIRST_SEED GRAMMARS
"""

import random
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import replace
from itertools import islice, product
from pathlib import Path

from pysupp import Sentence, Token
from pysupp.engine import BUDGET, Engine
from pysupp.parsing.compilation import translated
from pysupp.parsing.grammar_files import read_grammar

MOST_PARSES = 20
WORDS = ("a", "b", "c")
SENTENCES = [s for size in range(1, 5) for s in product(WORDS, repeat=size)][::2]
NAMES = ("s", "word", "noun", "np", "last")
"""Each calls later ones, or any once it has read a word. Most mean something else in SUG."""

COMMON = """
:- op(700, xfx, ===>).
:- op(200, xfy, [&, and]).
:- op(100, fy, ~).
twice(P) --> P, P.
with(P, X) --> call(P, X).
many(P, [X|Xs]) --> [W], {W \\== c}, call(P, X), many(P, Xs).
many(_, []) --> [].
peek(X), [X] --> [X].
any(X) --> [X].
skip([_|Rest], Rest).
kind(a, vowel). kind(b, stop). kind(c, stop). kind(c, soft).
letters([]) --> [].
letters([L|Ls]) --> [L], letters(Ls).
"""
INVENTING = "swap(X), [b, X] --> [X, a].\ngap(T), [gap(T)] --> [c].\n"

REFERENCE = f"""
report(File, Sentences) :-
    load_files(File:File, []),
    set_prolog_flag(occurs_check, error),     % A cyclic term is no result here.
    forall(member(Words, Sentences),
           ( Parses = findall(s(T), limit({MOST_PARSES}, phrase(File:s(T), Words)), All),
             (   catch(call_with_inference_limit(Parses, 20000, Result), error(_, _), fail),
                 Result \\== inference_limit_exceeded
             ->  forall(member(Term, All), show(Term)), nl
             ;   writeln(open)
             ))).
show(Term) :-
    numbervars(Term, 0, _, [singletons(true)]),
    write_term(Term, [quoted(true), numbervars(true)]), write('\\t').
"""


class Generator:
    def __init__(self, rng):
        self.rng, self.invents = rng, rng.random() < 0.3

    def grammar(self):
        rules = [
            f"{name}({self.term(2)}) --> {self.body(level, 3, False)}."
            for level, name in enumerate(NAMES)
            for _ in range(self.rng.randint(2, 3))
        ]
        return f":- style_check(-singleton).\n{COMMON}{INVENTING * self.invents}" + "\n".join(rules)

    def term(self, depth):
        if not depth or self.rng.random() < 0.5:
            return self.rng.choice([*"XXXYYZ_", "a", "b", "'A b'", "-1", "[]", '"t"', "0'a", "2.5"])
        shape = self.rng.choice(
            [
                "f({}, {})",
                "({} & {})",
                "({} and {})",
                "[{}|[{}]]",
                "({} ===> ~ {})",
                "({}, {})",
                "({} - {})",
                "({} ^ {})",
                "{{ {} : {} }}",
                "({} :- {})",
            ]
        )
        return shape.format(self.term(depth - 1), self.term(depth - 1))

    def body(self, level, depth, has_read):
        rng = self.rng
        if not depth or rng.random() < 0.25:
            return self.leaf(level, has_read)
        shape = rng.choice(
            ["{}, {}"] * 4
            + ["({} ; {})", "({} | {})", "({} -> {} ; {})", "({} *-> {} ; {})", "({} -> {})"]
            + ["(({} -> {}), [] ; {})", "\\+ ({}), {}", "{}, !, {}", "word", "word"]
        )
        if shape == "word":
            return f"[{rng.choice('abcXY')}], {self.body(level, depth - 1, not self.invents)}"
        parts = (self.body(level, depth - 1, has_read) for _ in range(shape.count("{}")))
        return shape.format(*parts)

    def leaf(self, level, has_read):
        rng = self.rng
        x, word = rng.choice("XYZ"), rng.choice(WORDS)
        callable_ = NAMES if has_read and rng.random() < 0.3 else NAMES[level + 1 :]
        name = rng.choice(callable_ or ["any"])
        leaves = [f"[{word}]", f"[{x}]", "[_]", "[]", f"{name}({x})", f"{name}(_)"] * 3 + [
            f"[{word}, {x}]",
            f"{name}({self.term(1)})",
            f"call({name}, {x})",
            f"with({name}, {x})",
            f"many(any, {x})",
            f"twice(([{word}], ! ; {name}(_) -> [] ; \\+ [c], {{kind(_, soft)}}))",
            f"peek({x})",
            "skip",
            "call(skip)",
            f"{{{x} = {self.term(1)}}}",
            f"{{kind({x}, _), ! | {x} = none}}",
            f"{{phrase(letters({x}), [p, q])}}",
        ]
        return rng.choice(leaves + [f"swap({x})", f"gap({x}), [gap(_)]"] * 2 * self.invents)


def reference(folder, paths):
    """For each file and each sentence, Prolog's terms in order, or None if it gave up."""
    sentences = str([list(words) for words in SENTENCES])
    (folder / "reference.pl").write_text(REFERENCE)
    goal = f"forall(member(F, {list(map(str, paths))}), report(F, {sentences}))"
    command = ["swipl", "-f", "none", "-g", goal, "-t", "halt", folder / "reference.pl"]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
    found = iter(None if line == "open" else line.split("\t")[:-1] for line in lines)
    return [list(islice(found, len(SENTENCES))) for _ in paths]


def engines(path):
    """The program that ships and, unless a rule makes words up, that for a hard sentence."""
    compiled = translated(read_grammar(path, path.read_text()), None, None)
    program, tagset = compiled.program, compiled.written_for.tagset
    assert not program.warnings, program.warnings
    yield Engine(program, tagset)
    if INVENTING not in path.read_text():
        text = program.prolog.replace("[plain, remembering]", "[remembering]")
        yield Engine(replace(program, prolog=text, procedures=()), tagset)


def trial(seeds, folder):
    """Counts of the cases, each of which is one sentence under one grammar."""
    paths, counts = [folder / f"{seed}.sug" for seed in seeds], Counter()
    for seed, path in zip(seeds, paths, strict=True):
        path.write_text(Generator(random.Random(seed)).grammar())
    for path, answers in zip(paths, reference(folder, paths), strict=True):
        cases = {
            Sentence(tuple(Token(word, None, "") for word in words)): terms
            for words, terms in zip(SENTENCES, answers, strict=True)
            if terms is not None
        }
        counts += Counter(cases=len(cases), parsed=sum(map(bool, cases.values())))
        counts["ambiguous"] += sum(len(terms) > 1 for terms in cases.values())
        for engine in engines(path):
            firsts = engine.parse(list(cases), "s", BUDGET)
            for (sentence, terms), first in zip(cases.items(), firsts, strict=True):
                where = f"{path.name}: {sentence.text}\n{path.read_text()}"
                if first.over_budget:  # Some part of the sentence gets a cyclic term.
                    assert not terms, where
                    continue
                assert first.parsed_as == next(iter(terms), None), (
                    f"{first.parsed_as} {terms} {where}"
                )
                assert first.tree.text == sentence.text, where
                parses = islice(engine.parses(sentence, "s", BUDGET), MOST_PARSES) if terms else ()
                ours = [parse.parsed_as for parse in parses]
                assert ours == terms, f"{ours} {terms} {where}"
    return counts


if __name__ == "__main__":
    start, count = map(int, sys.argv[1:])
    total = Counter()
    with tempfile.TemporaryDirectory() as name:
        for block in range(start, start + count, 10):
            try:
                total += trial(range(block, block + 10), Path(name))
            except subprocess.CalledProcessError:
                total["blocks that crashed plain swipl"] += 1
            except Exception as error:
                total["failed blocks"] += 1
                print(f"{type(error).__name__}: {error}")
    print(dict(total))
    sys.exit(total["failed blocks"] > 0)
