"""A folder made from a real treebank, and run on the running text of another part of it."""

from collections import Counter
from itertools import islice

import pytest
from msgspec.structs import replace

import pysupp
from pysupp import tagging
from pysupp.learning.language import drafted_files


def test_portuguese_from_running_text(data, tmp_path):
    treebank = islice(pysupp.read(data / "ud-more" / "pt_bosque-ud-dev.conllu"), 240)
    with pytest.warns(pysupp.SuppWarning, match="plain rules"):
        scores = pysupp.train_language(treebank, tmp_path / "pt")
    assert scores["words"] > 97
    assert scores["tags"] > 85
    assert scores["LAS"] > 55
    [fact] = pysupp.load(tmp_path / "pt").facts(
        "O governo não aprovou o projeto na semana passada."
    )
    roles = [(each.role, each.lemma) for each in fact.arguments]
    assert (fact.negated, roles[:2]) == (True, [("subject", "governo"), ("object", "projeto")])


def test_the_drafted_tokenizer_tagger_and_grammar_on_other_text(data, tmp_path):
    corpus = list(pysupp.read(data / "ud-more" / "pt_bosque-ud-dev.conllu"))
    for name, content in drafted_files(corpus, "pt").items():
        (tmp_path / name).write_text(content, "utf-8")
    universal = [replace(x, tokens=tuple(replace(t, xpos="") for t in x.tokens)) for x in corpus]
    tagging.train(universal, tmp_path / "tagger.model", language=tmp_path)
    parser, count = pysupp.load(tmp_path), Counter()
    for gold in islice(pysupp.read(data / "ud-more" / "pt_bosque-ud-test.conllu"), 200):
        text = next(line[9:] for line in gold.conllu if line.startswith("# text = "))
        parsed = parser.parse(text, format="text")
        found = [token for sentence in parsed for token in sentence.tokens]
        for name, key in (("tokens", lambda t: t.form), ("tags", lambda t: (t.form, t.tag))):
            count[name] += (Counter(map(key, found)) & Counter(map(key, gold.tokens))).total()
        count["all"] += len(gold.tokens)
        count["nouns"] += sum(token.tag == "NOUN" for token in found)
        count["heads"] += sum(p.head.tag == "NOUN" for p in parsed.find_all("simpleNP"))
    assert count["tokens"] > 0.97 * count["all"]
    assert count["tags"] > 0.92 * count["tokens"]
    assert count["heads"] > 0.95 * count["nouns"]
