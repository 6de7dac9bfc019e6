import pytest

from pysupp.resolution.speech.quotations import Quotations


@pytest.mark.parametrize(
    ("text", "quoted"),
    [
        ("—Ven —dijo Eva—. Corre.", "Ven Corre"),
        ("Eva —su prima— corre.", ""),
        ("Dijo: «Ven. Corre». Salió.", "Ven Corre"),
        ("—Ven.\n\nEva salió.", "Ven"),
        ("Dijo: «Ven.\n\nEva salió.", "Ven"),
        ("«Ven.\n\n»Corre.»\n\nEva salió.", "Ven Corre"),
    ],
)
def test_the_quoted_words(plain, text, quoted):
    quotations = Quotations()
    found = [
        sentence.tokens[at].form
        for sentence in plain.parse(text, format="text")
        for words in quotations.ranges(sentence)
        for at in words
    ]
    assert " ".join(filter(str.isalpha, found)) == quoted
