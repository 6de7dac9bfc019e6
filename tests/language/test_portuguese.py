"""A folder made from a real treebank, and run on the running text of another part of it."""

from itertools import islice

import pytest

import pysupp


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
