import pytest

from pysupp import formats, tagging

TOY = """\
El/TD profesor/NC que/PR llegó/VMI pidió/VMI al/SP niño/NC que/CS leyese/VMS ./Fp
La/TD casa/NC donde/PR vivo/VMI es/VMI de/SP piedra/NC ./Fp
Llevo/VMI abrigo/NC cuando/CS nieva/VMI ./Fp
El/TD vino/NC es/VMI de/SP casa/NC ./Fp
La/TD niña/NC vino/VMI de/SP casa/NC ./Fp
"""


@pytest.fixture
def toy():
    return list(formats.read_string(TOY, "wordtag"))


@pytest.fixture(scope="session")
def shipped():
    return tagging.load()


@pytest.fixture(scope="session")
def tag(shipped):
    """The tagged tokens of a text, by the shipped tagger or another."""

    def run(text, tagger=shipped, format="text"):
        return [t for s in tagger.tag(formats.read_string(text, format)) for t in s.tokens]

    return run
