"""Drafting the files of a language's folder from a treebank of Universal Dependencies."""

from collections.abc import Sequence

from pysupp.language import CLAUSE_GRAMMAR, MANIFEST, USAGE
from pysupp.learning.language import clauses, grammar, orthography, reference
from pysupp.learning.language.toml_text import Entry, toml_text, words
from pysupp.learning.language.treebank import Treebank, commonest
from pysupp.model.document import Sentence

_COMMON_WORDS = 20


def drafted_files(sentences: Sequence[Sentence], name: str) -> dict[str, str]:
    """The text of each file that a person may go on to edit, by the file's name."""
    treebank = Treebank(sentences)
    files = {
        MANIFEST: ("The language", _manifest(treebank, name)),
        "tokenizer.toml": ("How its text divides", orthography.entries(sentences, treebank)),
        "morphology.toml": ("What tags leave out of its words", reference.features(treebank)),
        USAGE: ("What the resolvers know of its words", reference.entries(treebank)),
        CLAUSE_GRAMMAR: ("What the arguments step knows of its clauses", clauses.entries(treebank)),
    }
    texts = {file: toml_text(title, entries) for file, (title, entries) in files.items()}
    return texts | {f"{name}.sug": grammar.text(treebank)}


def _manifest(treebank: Treebank, name: str) -> list[Entry]:
    common = commonest((x.form for x in treebank.words if x.form.isalpha()), most=_COMMON_WORDS)
    joints = commonest(x.form for x in treebank.having("cc") if x.tag == "CCONJ")
    return [
        Entry("name", name),
        Entry("title", name, "What messages call it."),
        Entry("tagset", "ud"),
        Entry("common_words", words(common), "They tell when a text is in another language."),
        Entry("conjunctions.additive", words(joints[:1]), "It makes a plural of singulars."),
        Entry("conjunctions.other", words(joints[1:])),
    ]
