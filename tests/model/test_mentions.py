from pysupp import Sentence, Token
from pysupp.core.records import Link, Node
from pysupp.model.chains import mentions


def test_at_one_word_a_gap_comes_first_and_then_the_longest_mention():
    tokens = tuple(Token(form, None, "") for form in ("Su", "perro", "perdió"))
    gap = Node("np", 0, 0, (), marker="she")
    possessive = Node("determiner", 0, 1, (), marker="she")
    phrase = Node("np", 0, 2, (possessive, Node("noun", 1, 2, ())), head=1, marker="dog")
    root = Node("sentence", 0, 3, (gap, phrase, Node("verb", 2, 3, ())))
    sentence = Sentence(tokens, root=root, links=(Link("zero", 2, None, gap=0),))
    found = [(marker, mention.text, mention.head) for marker, mention in mentions(sentence)]
    assert found == [("she", "", 2), ("dog", "Su perro", 1), ("she", "Su", 0)]
