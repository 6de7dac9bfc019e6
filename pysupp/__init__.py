"""A partial parser for Slot Unification Grammars.

>>> import pysupp
>>> document = pysupp.load("es").parse("La/DA0FS0 casa/NCFS000 arde/VMIP3S0")
>>> [chunk.text for chunk in document.sentences[0].chunks]
['La casa', 'arde']
"""

from pysupp.api.loading import load
from pysupp.api.new_language import train_language
from pysupp.api.parser import Parser
from pysupp.core.errors import GrammarError, InputError, SuppError, SuppWarning
from pysupp.core.records import Token
from pysupp.core.terms import Term, Variable
from pysupp.formats import read, write
from pysupp.model.document import Document, Sentence
from pysupp.model.facts.collection import Facts
from pysupp.model.facts.records import Fact
from pysupp.model.phrases import Chunk, SlotStructure
from pysupp.tagsets import Entry, Tagset

__all__ = [
    "Chunk",
    "Document",
    "Entry",
    "Fact",
    "Facts",
    "GrammarError",
    "InputError",
    "Parser",
    "Sentence",
    "SlotStructure",
    "SuppError",
    "SuppWarning",
    "Tagset",
    "Term",
    "Token",
    "Variable",
    "load",
    "read",
    "train_language",
    "write",
]

__version__ = "0.2.0"
