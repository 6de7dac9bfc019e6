"""The name of each arc, from its function if it has one, and else from the two words' tags."""

from pysupp.core.predicates import PASSIVE, Argument, Predicate
from pysupp.core.records import Node
from pysupp.formats.writing.ud.words import Word
from pysupp.language import Language
from pysupp.storage.toml_files import WordList

VERBS = ("VERB", "AUX")
_NOUNS = ("NOUN", "PROPN", "PRON", "NUM", "SYM", "X", "DET")
_BY_TAG = {"PUNCT": "punct", "CCONJ": "cc", "INTJ": "discourse", "AUX": "aux"}


class Relations:
    """Names the arcs of one sentence from the bottom up, remembering what each word has gained."""

    def __init__(self, language: Language) -> None:
        self._copulas = language.clause_grammar.valency.get("linking", WordList())
        self._clauses: dict[Word, Word] = {}
        """The copula of each word that heads a clause and is no verb."""
        self._dependents: dict[Word, set[str]] = {}

    def is_copula(self, verb: Word) -> bool:
        return verb.lemma in self._copulas or (not self._copulas and verb.upos == "AUX")

    def note_clause(self, attribute: Word, copula: Word) -> None:
        self._clauses[attribute] = copula

    def note_simple(self, words: list[Word]) -> None:
        for word in words:
            self._note(word)

    def name_in_group(self, word: Word, predicate: Predicate | None) -> None:
        """Name the arc of a word in a verb group. The last auxiliary comes with its predicate."""
        if word.upos in VERBS:
            is_passive = predicate is not None and predicate.voice == PASSIVE
            word.upos, word.relation = "AUX", "aux:pass" if is_passive else "aux"
        else:
            is_adverb = word.upos == "ADV" or "Polarity=Neg" in word.feats
            word.relation = "advmod" if is_adverb else _BY_TAG.get(word.upos, "mark")
        self._note(word)

    def name(
        self,
        word: Word,
        slot: Node,
        argument: Argument | None,
        predicate: Predicate | None,
        is_top: bool,
    ) -> None:
        """Name the arc of the word that stands for a slot. Its head is set."""
        assert word.head is not None
        if slot.role == "conjunct" and word.head.id < word.id:
            word.relation = "conj"
        elif argument and predicate:
            word.relation = self._of_argument(word, argument.relation, predicate)
        elif found := self._of_function_word(word, word.head, slot):
            word.relation = found
        elif is_top:
            word.relation = self._at_top(word, word.head)
        elif self._is_clause(word):
            word.relation = self._of_clause(word, word.head, slot)
        else:
            word.relation = self._of_phrase(word, word.head)
        self._note(word)

    def _note(self, word: Word) -> None:
        if word.head:
            self._dependents.setdefault(word.head, set()).add(word.relation.partition(":")[0])

    def _has(self, word: Word, *relations: str) -> bool:
        return not self._dependents.get(word, set()).isdisjoint(relations)

    def _is_clause(self, word: Word) -> bool:
        return word.upos == "VERB" or word in self._clauses

    def _is_finite(self, word: Word) -> bool:
        return "VerbForm=Fin" in self._clauses.get(word, word).feats or self._has(word, "nsubj")

    def _of_argument(self, word: Word, function: str, predicate: Predicate) -> str:
        passive = ":pass" if predicate.voice == PASSIVE else ""
        if self._is_clause(word):
            if function in ("obj", "attr", "xcomp"):
                is_open = function == "xcomp" or not self._is_finite(word)
                return "xcomp" if is_open and not self._has(word, "nsubj") else "ccomp"
            return f"csubj{passive}" if function == "nsubj" else "advcl"
        if function == "advmod" and word.upos in ("ADP", "INTJ"):
            return "compound:prt" if word.upos == "ADP" and not word.feats else _of_adverb(word)
        if function in ("obl", "advmod") and word.upos in ("ADV", "SCONJ"):
            return "obl" if self._has(word, "case") else "advmod"  # Until now.
        if function == "iobj" and self._has(word, "case"):
            return "obl:arg"
        return {"nsubj": f"nsubj{passive}", "attr": "xcomp"}.get(function, function)

    def _of_function_word(self, word: Word, head: Word, slot: Node) -> str | None:
        upos = word.feats.removeprefix("ExtPos=") if "ExtPos" in word.feats else word.upos
        if self._has(word, "case", "det", "nsubj"):
            return None
        if slot.category == "auxiliary":
            word.upos = "AUX"
            return "aux"
        if upos in ("ADP", "SCONJ"):
            if head.id < word.id and head.upos == "VERB":
                return "compound:prt"
            return "mark" if self._is_clause(head) else "case"
        return _BY_TAG.get(upos) or ("advmod" if upos in ("ADV", "PART") else None)

    def _at_top(self, word: Word, head: Word) -> str:
        """For phrases that attachment left apart."""
        if self._is_clause(word):
            return "parataxis" if self._is_finite(word) else "advcl"
        if self._has(word, "case"):
            return "obl" if self._is_clause(head) else "nmod"
        return "parataxis" if self._is_clause(head) else "appos"

    def _of_clause(self, word: Word, head: Word, slot: Node) -> str:
        if head.upos in _NOUNS and head not in self._clauses:
            if head.id > word.id or not slot.children:
                return "amod"
            is_relative = self._is_finite(word) and not self._has(word, "mark")
            return "acl:relcl" if is_relative else "acl"
        if head.upos == "ADJ" and head not in self._clauses:
            if "VerbForm=Ger" in word.feats and self._has(word, "mark"):  # Capable of flying.
                return "advcl"
            return "ccomp" if self._is_finite(word) else "xcomp"
        is_apart = self._is_finite(word) and not (self._has(word, "mark") or _asks_when(slot))
        return "parataxis" if is_apart else "advcl"

    def _of_phrase(self, word: Word, head: Word) -> str:
        has_case = self._has(word, "case")
        if self._is_clause(head) or (head.upos in ("ADJ", "ADV") and has_case):
            if word.upos == "PRON" and not has_case:
                return "expl"
            return "advcl" if word.upos == "ADJ" and not has_case else "obl"
        if has_case:
            return "nmod"
        if word.upos in ("ADJ", "DET"):
            return "amod" if word.upos == "ADJ" else "det"
        if word.id < head.id:
            return "nummod" if word.upos == "NUM" else "compound"
        return "appos"


def _asks_when(clause: Node) -> bool:
    """Whether a clause opens with a conjunction that UD calls an adverb, such as *when*."""
    return any(slot.features.get("type") == "subordinating" for slot in clause.children[:1])


def _of_adverb(word: Word) -> str:
    return "discourse" if word.upos == "INTJ" else "advmod"
