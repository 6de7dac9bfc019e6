import json

import pytest
from click.testing import CliRunner

from pysupp.cli import main

GOLD = "La da0fs0 B-NP\ncasa ncfs000 I-NP\narde vmip3s0 B-VP\n. fp O\n\n"


@pytest.fixture
def evaluate(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "gold.iob").write_text(GOLD)
    (tmp_path / "split.iob").write_text(GOLD.replace("I-NP", "B-NP"))
    (tmp_path / "other.iob").write_text(GOLD.replace("casa", "mesa"))
    (tmp_path / "plain.txt").write_text("La casa arde.")
    (tmp_path / "empty").write_text("")
    return lambda line, **options: CliRunner().invoke(main, ["evaluate", *line.split()], **options)


def test_the_default_grammar_is_scored(evaluate):
    chunks = json.loads(evaluate("--json", input=GOLD).stdout)["chunks"]
    assert (chunks["f"], chunks["gold"]) == (100, 2)


def test_a_saved_parse_is_scored_with_examples(evaluate):
    shown = evaluate("gold.iob --system split.iob").stdout
    assert "gold.iob:1: simple NP, multiplication" in shown
    assert "system: [La] [casa] arde ." in shown
    assert "system:" not in evaluate("gold.iob --system split.iob --examples 0").stdout


def test_beta_weighs_recall(evaluate):
    chunks = json.loads(evaluate("gold.iob --system split.iob --json --beta 2").stdout)["chunks"]
    assert (chunks["precision"], chunks["recall"], chunks["f"]) == (33.33, 50, 45.45)


@pytest.mark.parametrize(
    ("line", "status", "message"),
    [
        ("gold.iob --system other.iob", 1, "other.iob:1: token 2 is 'mesa'"),
        ("plain.txt --system gold.iob", 1, "plain.txt: the file has neither chunks nor trees"),
        ("gold.iob --system plain.txt", 1, "plain.txt: the file has neither chunks nor trees"),
        ("empty --system empty", 1, "there are no sentences"),
        ("gold.iob --system split.iob --grammar es", 2, "--grammar has no effect"),
        ("--system -", 2, "cannot both be standard input"),
        ("gold.iob --beta nan", 2, "must be a number"),
    ],
)
def test_refusals(evaluate, line, status, message):
    result = evaluate(line)
    assert (result.exit_code, result.stdout) == (status, "")
    assert message in result.stderr
