import json
import shutil
from pathlib import Path
from urllib.parse import urlsplit

import pytest

from pysupp import SuppError, workbench
from pysupp.playground.grammar_file import GrammarFile
from pysupp.playground.messages import for_page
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


def test_a_phrase_shows_every_rule_that_built_it(served):
    grammar = ":- include(es).\n:- before(verbs).\nverbs --> [osa], % Dares.\n  infinitive.\n"
    question = {"grammar": grammar, "text": "osa/VMIP3S0 ir/VMN0000", "end": 2}
    outer, own, *_ = served.ask("rule", category="verbGroup", **question)["rules"]
    assert (outer["line"], outer["text"]) == (0, "verbGroup ++> verbs, !.")
    assert (own["line"], own["text"]) == (3, "verbs --> [osa], % Dares.\n  infinitive.")


@pytest.mark.parametrize(
    ("text", "resolve", "span", "category", "answer"),
    [
        ("Vio pan y sal.", False, (1, 2), "np", '"pan" is a np and a conjunct, by es.sug'),
        ("Eva vio el mar.", True, (0, 4), "", '"Eva vio el mar" is a clause, which no rule built'),
        ("Eva bebe té y Teo, café.", True, (2, 7), "np", "but Resolve attached its words"),
        ("Eva bebe té y Teo, café.", True, (4, 5), "np", '"Teo" is a np, which Resolve made of'),
    ],
)
def test_an_explanation_is_about_the_tree_shown(served, text, resolve, span, category, answer):
    question = {"grammar": ":- include(es).", "text": text, "resolve": resolve}
    lines = served.ask("why", start=span[0], end=span[1], category=category, **question)["lines"]
    assert answer in lines[0]


def test_a_malformed_example_stops_no_other(served):
    examples = served.ask("examples", grammar="%+ [a\n%+ a\n%+ b\ns ++> [a].")["examples"]
    assert {x["line"]: bool(x["failure"]) for x in examples} == {1: True, 2: False, 3: True}


@pytest.mark.parametrize(
    ("remedy", "advice"),
    [
        ("Add --resolve, or load(resolve=True).", "Tick Resolve."),
        ("If it is prose, use --from text.", 'If it is prose, use "text" under Read as.'),
        ("Add it, or leave such records out with --skip-bad.", "Add it."),
        ("Raise --budget.", "Raise --budget. Give --budget when you start supp serve."),
        ("Mend it. Try them with --jobs 1.", "Mend it."),
        ("Write a --> rule.", "Write a --> rule."),
    ],
)
def test_a_remedy_names_only_what_the_playground_has(remedy, advice):
    assert for_page(f"bad --input\n  {remedy}") == f"bad --input\n  {advice}"


def test_a_request_in_chunks_is_refused_whatever_length_it_claims(served):
    headers = {"Content-Length": "2", "Transfer-Encoding": "chunked"}
    status, _ = served.request("POST", "/api/load", b"2\r\n{}\r\n0\r\n\r\n", **headers)
    assert status in (400, 411)  # The HTTP library may refuse it first.


def test_a_stored_draft_opens_and_a_damaged_one_is_passed_over(served):
    folder = served.state / "pysupp" / "drafts" / served.ask("begin")["key"]
    folder.mkdir(parents=True)
    stored = Path(shutil.copy(Path(__file__).with_name("draft-1.json"), folder / "1a.json"))
    (folder / "2b.json").write_text("{")
    [draft] = served.ask("drafts")["drafts"]
    assert draft == json.loads(stored.read_text("utf-8"))
    served.ask("keep", **draft | {"time": 1, "text": "older"})
    assert served.ask("drafts")["drafts"] == [draft]
    assert "error" in served.ask("keep", **draft | {"id": "../1a"})


def test_the_starter_is_in_the_language_asked_for(tmp_path):
    text, _ = GrammarFile(str(tmp_path / "new.sug"), {"language": "en"}).read()
    (tmp_path / "new.sug").write_text(text, "utf-8")
    assert "the red house" in text
    assert str(workbench.run_examples(tmp_path / "new.sug")) == "2 passed, 0 failed"


def test_a_port_that_is_taken_is_reported(served, supp):
    done = supp("serve", "--port", urlsplit(served.address).port)
    assert (done.returncode, "Choose another with --port" in done.stderr) == (1, True)
