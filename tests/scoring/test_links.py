import pytest
from msgspec.structs import replace

from pysupp.core.records import Antecedent, Link, Node, Token
from pysupp.model.document import Sentence
from pysupp.scoring import Score, evaluate

WORDS = "Ana/np00000 pinta/vmip3s0 barcos/ncmp000 y/cc ella/pp3fs000 véndelos/vmm02s0"
ANA, BOATS, SHE, ENCLITIC = 0, 2, 4, 5


def noun_phrase(at, letter, entity):
    group = Node("grup.nom", at, at + 1, (Node(letter, at, at + 1, ()),))
    return Node("sn", at, at + 1, (group,), features={"entity": entity})


def pronouns(*links):
    """The measure of these links, each given as a position and that of its antecedent."""
    tokens = tuple(Token(form, None, tag) for form, tag in (x.split("/") for x in WORDS.split()))
    phrases = noun_phrase(ANA, "n", "1"), noun_phrase(BOATS, "n", "2"), noun_phrase(SHE, "p", "1")
    gold = Sentence(tokens, root=Node("sentence", 0, len(tokens), phrases))
    found = tuple(Link("pronoun", at, Antecedent(0, head)) for at, head in links)
    return evaluate([gold], [replace(gold, root=None, links=found)]).links["pronoun"]


@pytest.mark.parametrize(
    ("links", "score", "errors"),
    [
        ([(SHE, ANA)], Score(1, 1, 1), {}),
        ([(SHE, BOATS)], Score(0, 1, 1), {"wrong": 1}),
        ([(BOATS, ANA)], Score(0, 1, 1), {"missed": 1, "spurious": 1}),
    ],
)
def test_a_link_is_right_wrong_missed_or_spurious(links, score, errors):
    measure = pronouns(*links)
    assert measure.score == score
    assert {error: count for error, count in measure.errors.items() if count} == errors


def test_a_link_from_an_enclitic_is_not_spurious():
    assert pronouns((SHE, ANA), (ENCLITIC, BOATS)).score == Score(1, 1, 1)


def test_an_example_shows_both_antecedents():
    [example] = pronouns((SHE, BOATS)).examples["wrong"]
    assert example.gold == "Ana pinta barcos y [ella] → Ana"
    assert example.system == "Ana pinta barcos y [ella] → barcos"
