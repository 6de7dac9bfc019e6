"""A language's ``arguments.toml``: what its treebank shows of voice, negation and control."""

from pysupp.learning.language.toml_text import Entry, words
from pysupp.learning.language.treebank import Treebank, Word, commonest, mostly, share


def entries(treebank: Treebank) -> list[Entry]:
    recipients = treebank.having("iobj", "obl:arg")
    negations = [x for x in treebank.tagged("ADV", "PART") if _is_negative(x)]
    after_verb = [x for x in negations if x.head and x.head.tag == "VERB"]
    governing = [x for x in treebank.tagged("VERB") if any(map(_is_verb, x.under("xcomp")))]
    by_object = {x.lemma for x in governing if x.under("obj", "iobj")}
    return [
        Entry("constraints", [], "Rules that narrow what was learned. Spanish has all of them."),
        Entry("bare_recipients", share(recipients, lambda x: not x.under("case")) > 1 / 10),
        Entry("bare_relatives", True),
        Entry("agent", treebank.marker("obl:agent"), "The preposition of a passive's agent."),
        Entry(
            "modals", words(_modals(treebank)), "Move any that makes a future to [status.future]."
        ),
        Entry("valency.linking", words(commonest(x.lemma for x in treebank.having("cop")))),
        Entry("negation.follows", share(after_verb, lambda x: not x.precedes) > 1 / 10),
        Entry("negation.adverbs", words(mostly(treebank.tagged("ADV", "PART"), _is_negative))),
        Entry(
            "negation.quantifiers",
            words(mostly(treebank.tagged("DET", "PRON"), _is_negative, by="lemma")),
        ),
        Entry("control.by_object", words(sorted(by_object))),
        Entry("status.asserted.verbs", "", "A complement is unasserted until its verb is listed."),
        Entry("status.reported.verbs", ""),
        Entry("status.wished.verbs", ""),
        Entry("status.conditional.words", "", "No treebank shows the word for “if”. Do add it."),
    ]


def _is_negative(word: Word) -> bool:
    return word.has("Polarity", "Neg") or word.has("PronType", "Neg")


def _is_verb(word: Word) -> bool:
    return word.tag in ("VERB", "AUX")


def _modals(treebank: Treebank) -> list[str]:
    """The auxiliaries that mostly go with an infinitive."""
    return mostly(
        treebank.having("aux"), lambda x: x.head and x.head.has("VerbForm", "Inf"), "lemma"
    )
