import json
from urllib.parse import urlsplit

import pytest

from pysupp import SuppError
from pysupp.playground.grammar_file import GrammarFile
from pysupp.storage import resources


@pytest.mark.parametrize(
    "headers",
    [{"x-supp-token": ""}, {"x-supp-token": "é"}, {"Host": "other.test"}, {"Origin": "null"},
     {"Origin": "http://127.0.0.1:1"}],
)  # fmt: skip
def test_only_its_own_page_can_drive_it(served, headers):
    before = served.ask("load")
    body = json.dumps({"grammar": "a ++> [b].", "version": before["version"]})
    assert served.request("POST", "/api/save", body, **headers)[0] == 403
    assert served.ask("load") == before
    assert served.request("POST", "/api/save", body)[0] == 200


def test_without_the_token_there_is_only_the_page(served):
    assert urlsplit(served.address).hostname == "127.0.0.1"
    paths = ["/", "/api/load", "/../server.py"]
    assert [served.request("GET", x, **{"x-supp-token": ""})[0] for x in paths] == [200, 404, 404]


@pytest.mark.parametrize(
    "body", ["", "[]", '{"start": "a"}', '{"sentence": 9, "grammar": "a ++> [b]."}']
)
def test_a_bad_question_gets_a_message(served, body):
    answer = json.loads(served.request("POST", "/api/why", body)[1])
    assert answer.get("error") or answer["problems"]


def test_it_never_saves_over_a_change_made_elsewhere(served):
    version = served.ask("load")["version"]
    served.file.write_bytes(b"theirs ++> [a].\r\n")
    assert "changed elsewhere" in served.ask("save", grammar="ours.", version=version)["error"]
    assert [path.read_bytes() for path in served.file.parent.iterdir()] == [b"theirs ++> [a].\r\n"]
    served.ask("save", grammar="ours ++> [ñ].\n", version=served.ask("load")["version"])
    assert served.file.read_bytes() == "ours ++> [ñ].\r\n".encode()


def test_a_new_file_starts_with_a_grammar_that_passes_its_examples(served):
    served.file.unlink()
    loaded = served.ask("load")
    assert [x["failure"] for x in served.ask("examples", **loaded)["examples"]] == ["", ""]
    served.ask("save", **loaded)
    assert served.file.read_text("utf-8") == loaded["grammar"]


def test_a_shipped_grammar_is_never_saved(tmp_path, monkeypatch):
    (tmp_path / "es.sug").write_text("a ++> [b].")
    monkeypatch.setattr(resources, "shipped", lambda _: {"es": tmp_path / "es.sug"})
    file = GrammarFile("es")
    with pytest.raises(SuppError, match="comes with pysupp"):
        file.save("", file.read()[1])


def test_grammars_run_in_the_sandbox(served):
    goal = f"open('{served.file.with_name('made')}', write, _)"
    (problem,) = served.ask("pictures", grammar=f"\ns ++> [_], {{{goal}}}.", text="a")["problems"]
    assert (problem["line"], "sandbox" in problem["text"]) == (2, True)
    assert not served.file.with_name("made").exists()


@pytest.mark.slow
def test_a_worker_that_hangs_is_replaced(served):
    assert (
        "was stopped"
        in served.ask("pictures", grammar="s ++> [_], {sleep(999)}.", text="a")["error"]
    )
    assert len(served.ask("pictures", grammar="s ++> [_].", text="a")["pictures"]) == 1


def test_a_rule_of_an_included_grammar_is_quoted(served):
    question = {"grammar": ":- include(es).", "text": "Ana vino.", "start": 1, "end": 2}
    rule = served.ask("rule", category="verbGroup", **question)["rule"]
    assert rule["text"].endswith("verbGroup ++> verbs, !.")


def test_a_port_that_is_taken_is_reported(served, supp):
    done = supp("serve", "--port", urlsplit(served.address).port)
    assert (done.returncode, "Choose another with --port" in done.stderr) == (1, True)
