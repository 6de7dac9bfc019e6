import pytest

import pysupp
from pysupp.annotation.coreference import References

STORY = """\
#begin document (tale); part 000
tale 0 0 Tom NNP * - - - - (1)|(2
tale 0 1 's POS * - - - - -
tale 0 2 aunt NN * - - - - 2)
tale 0 3 sang VBD * sing - - - -

tale 0 0 She PRP * - - - - (2)
#end document
#begin document (tale); part 001
tale 1 0 Hush UH * - - - - -
#end document
"""


def test_words_tags_and_documents_are_read(read):
    found = [(x.document, x.number, x.text) for x in read(STORY)]
    assert found == [("tale", 0, "Tom 's aunt sang"), ("tale", 1, "She"), ("tale-1", 0, "Hush")]
    assert read(STORY)[0].tokens[3] == pysupp.Token("sang", "sing", "VBD")


def test_a_mention_gets_its_head_from_the_parse(read):
    parsed = list(pysupp.load("en").stream(read(STORY)[:2]))
    assert References.of_corefud(parsed).entities == {
        (0, 0): {"e1"},
        (0, 2): {"e2"},
        (1, 0): {"e2"},
    }


def test_a_short_row_is_an_error_at_its_line(read):
    with pytest.raises(pysupp.InputError, match=r"input:3: .* too short"):
        read(STORY.replace("tale 0 1 's POS * - - - - -", "tale 0 1"))
