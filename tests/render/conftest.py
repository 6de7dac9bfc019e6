import pytest
from msgspec.structs import replace

import pysupp
from pysupp.core.records import Antecedent, Link, Node, Token

LONG = (
    "La directora del museo de arte moderno de la ciudad, que había llegado en el primer tren de la"
    " mañana con dos maletas llenas de libros, explicó a los vecinos del barrio antiguo y a los"
    " periodistas de la capital que las obras de la nueva sala van a terminar antes del verano si"
    " el ayuntamiento paga las facturas pendientes."
)
STORY = "Eva/NP00000 abrió/VMIS3S0 la/DA0FS0 puerta/NCFS000 ./Fp\nLa/PP3FSA00 cerró/VMIS3S0 ./Fp"


@pytest.fixture(scope="session")
def long_sentence():
    [sentence] = pysupp.load().parse(LONG)
    assert len(sentence.tokens) >= 60
    return sentence


@pytest.fixture(scope="session")
def story():
    """Two sentences, with links from the second to the first."""
    first, second = pysupp.load().parse(STORY)
    links = (
        Link("pronoun", 0, Antecedent(0, 3), ("it agrees",), "la puerta"),
        Link("zero", 1, Antecedent(0, 0), text="Eva"),
    )
    return [first, replace(second, links=links)]


@pytest.fixture(scope="session")
def all_saying():
    """A sentence that has the given text wherever a user's text can be."""

    def build(text):
        word = Node(text, 0, 1, (), features={text: text}, role=text)
        phrase = Node(text, 0, 1, (word,), 0, {"gender": text}, text, (text,), text)
        link = Link(text, 0, Antecedent(0, 0), (text,), text)
        root = Node(text, 0, 1, (phrase,))
        return pysupp.Sentence((Token(text, text, text),), text, root=root, links=(link,))

    return build


@pytest.fixture
def show(browser, tmp_path):
    """Open sentences in a browser, and check that they raise no error and fetch nothing."""
    page, faults, requests = browser.new_page(viewport={"width": 1200, "height": 800}), [], set()
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: faults.append(message.text))
    page.on("request", lambda request: requests.add(request.url))

    def open_page(sentences, format="html"):
        path = tmp_path / f"page.{format}"
        if isinstance(sentences, str):
            path.write_text(sentences, "utf-8")
        else:
            with path.open("wb") as stream:
                pysupp.write(sentences, format, stream)
        page.goto(path.as_uri())
        return page

    yield open_page
    page.close()
    assert (faults, len(requests)) == ([], 1)
