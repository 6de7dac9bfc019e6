"""A language's ``resolution.toml``: how it refers, and the words that hold its clauses together."""

from collections import defaultdict

from pysupp.learning.language.toml_text import Entry, words
from pysupp.learning.language.treebank import Treebank, Word, commonest, mostly, share

_DROPPED, _CASED, _COMPOUNDED = 0.15, 0.05, 0.03
"""The shares that show subjects to be dropped, nominals to have case, and nouns to compound."""
_VALUES = {
    "Masc": "masculine",
    "Fem": "feminine",
    "Neut": "neuter",
    "Sing": "singular",
    "Plur": "plural",
}


def entries(treebank: Treebank) -> list[Entry]:
    persons = [x for x in treebank.tagged("PRON", "DET") if x.has("PronType", "Prs")]
    negations = mostly(treebank.tagged("ADV", "PART"), lambda x: x.has("Polarity", "Neg"))
    marks = commonest(x.form for word in treebank.having("ccomp") for x in word.under("mark"))
    joints = commonest(word.form for word in treebank.having("cc"))
    owners = mostly(persons, lambda x: x.has("Poss", "Yes") and x.has("Person", "3"))
    articles = mostly(treebank.tagged("DET"), lambda x: x.has("Definite", "Def"))
    has_case = share(treebank.tagged("NOUN", "PRON"), lambda x: "Case" in x.features) > _CASED
    return [
        Entry("drops_subjects", drops_subjects(treebank)),
        Entry("shows_case", has_case),
        Entry("noun_compounds", has_compounds(treebank)),
        Entry("dialogue", "quotation marks", 'Or "dashes", if a dash opens each turn.'),
        Entry("complementizer", words(marks[:1])),
        Entry("conjunction", words(joints[:1])),
        Entry("negation", words(negations)),
        Entry("possessives", words(owners), "Those of the third person, if the treebank says."),
        Entry("pronouns", _pronouns(treebank)),
        Entry("articles.definite", words(articles)),
        Entry("prepositions.follow", has_postpositions(treebank)),
        Entry("prepositions.genitive", treebank.marker("nmod")),
        Entry("prepositions.dative", treebank.marker("iobj", "obl:arg")),
        *_verbs(treebank),
        Entry("participants.speaker", words(_of_person(persons, "1"))),
        Entry("participants.hearer", words(_of_person(persons, "2"))),
        Entry("nouns.person", "", "No treebank shows these, and links gain from them."),
        Entry("names.feminine", "", "First names and titles."),
        Entry("names.masculine", ""),
    ]


def features(treebank: Treebank) -> list[Entry]:
    """The relative pronouns, which many a treebank leaves open or calls something else too."""

    def opens_relative(word: Word) -> bool:
        clauses = (word.head, word.head and word.head.head)
        return word.has("PronType", "Rel") and any(x and x.is_a("acl") for x in clauses)

    relatives = mostly(
        (x for x in treebank.tagged("PRON") if "," in x.features.get("PronType", "")),
        opens_relative,
    )
    return [Entry("features.pronoun", {words(relatives): "type=relative"} if relatives else {})]


def drops_subjects(treebank: Treebank) -> bool:
    clauses = [
        word
        for word in treebank.having("root", "ccomp", "advcl")
        if any(x.has("Mood", "Ind") for x in (word, *word.under("aux", "cop")))
    ]
    return share(clauses, lambda x: not x.under("nsubj", "csubj", "expl")) > _DROPPED


def has_compounds(treebank: Treebank) -> bool:
    """Whether a noun often modifies the noun after it."""
    return share(treebank.tagged("NOUN"), lambda x: x.is_a("compound") and x.precedes) > _COMPOUNDED


def has_postpositions(treebank: Treebank) -> bool:
    return share(treebank.having("case"), lambda x: not x.precedes) > 1 / 2


def _verbs(treebank: Treebank) -> list[Entry]:
    copulas = commonest(word.lemma for word in treebank.having("cop"))
    auxiliaries = commonest((word.lemma for word in treebank.having("aux")), least=0.005)
    passive = commonest((word.lemma for word in treebank.having("aux:pass")), least=0.1)
    participles = [
        word
        for word in treebank.tagged("VERB")
        if word.has("VerbForm", "Part") and any(x.lemma in passive for x in word.under("aux"))
    ]
    active = mostly(participles, lambda x: not x.under("aux:pass"), by="lemma")
    speaking = [x for x in treebank.tagged("VERB") if x.under("ccomp") or x.is_a("parataxis")]
    by_name = (x.lemma for x in speaking if any(y.tag == "PROPN" for y in x.under("nsubj")))
    return [
        Entry("verbs.equating", words(copulas[:1])),
        Entry("verbs.copulas", words(copulas)),
        Entry("verbs.auxiliaries", words(dict.fromkeys([*auxiliaries, *copulas]))),
        Entry("verbs.passive", words(passive)),
        Entry("verbs.never_passive", words(active)),
        Entry("verbs.speaking", words(commonest(by_name, least=0.02)), "A guess: do correct it."),
    ]


def _of_person(pronouns: list[Word], person: str) -> list[str]:
    def is_one(word: Word) -> bool:
        number = "Number[psor]" if word.has("Poss", "Yes") else "Number"
        return word.has("Person", person) and word.has(number, "Sing")

    return mostly(pronouns, is_one)


def _pronouns(treebank: Treebank) -> dict[str, dict[str, str]]:
    """The personal pronouns of the third person, with whatever nearly all their cases show."""
    cases: defaultdict[str, list[Word]] = defaultdict(list)
    for word in treebank.tagged("PRON"):
        if word.has("PronType", "Prs") and word.has("Person", "3") and not word.has("Poss", "Yes"):
            cases[word.form].append(word)
    found = {}
    for form, own in sorted(cases.items()):
        is_reflexive = share(own, lambda x: x.has("Reflex", "Yes") or x.is_a("expl:pv")) > 1 / 2
        found[form] = {"sort": "reflexive"} if is_reflexive else _pronoun(own)
    return found


def _pronoun(cases: list[Word]) -> dict[str, str]:
    if share(cases, lambda x: x.is_a("expl")) > 1 / 2:
        return {"sort": "neuter"}
    found = {"sort": "stressed"}
    for feature in ("Gender", "Number"):
        usual = commonest((word.features.get(feature, "") for word in cases), least=0.85)
        if usual and usual[0] in _VALUES:
            found[feature.lower()] = _VALUES[usual[0]]
    return found | {"stands_for": "either"}
