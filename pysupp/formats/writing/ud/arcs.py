"""From a resolved tree to UD's arcs, in which content words govern function words.

Each phrase is stood for by one word, and its other slots hang from that. ``relations`` names them.
"""

from collections.abc import Sequence
from itertools import pairwise

from pysupp import language as languages
from pysupp.core.parsed import root_of
from pysupp.core.predicates import Argument, Predicate
from pysupp.core.records import Node
from pysupp.formats.writing.ud import punctuation, simple_phrases
from pysupp.formats.writing.ud.relations import VERBS, Relations
from pysupp.formats.writing.ud.words import Word
from pysupp.model.document import Sentence

_WITHIN_OWNER = ("flat", "conj", "punct", "fixed")
_MARKERS = ("ADP", "SCONJ", "CCONJ", "PUNCT", "PART")


def attach(sentence: Sentence, words: list[Word], tokens: Sequence[list[Word]]) -> None:
    """Give every word its head. ``words`` has the main one of each token's words."""
    _Arcs(sentence, words, tokens).draw(root_of(sentence))


class _Arcs:
    def __init__(self, sentence: Sentence, words: list[Word], tokens: Sequence[list[Word]]) -> None:
        self._words, self._tokens = words, tokens
        self._language = languages.of_text(sentence.language)
        self._predicates = {x.start: x for x in sentence.predicates or () if x.start < x.end}
        self._relations = Relations(self._language)
        self._chunks = sentence.declarations.chunk_labels
        self._heads: dict[int, Word] = {}
        """The word that stands for each node, by the node's ``id``."""
        self._last_verbs: dict[int, Word] = {}
        """For each verb group, the verb that takes its objects."""

    def draw(self, root: Node) -> None:
        for node in reversed(list(root.walk())):
            if node.start < node.end:
                self._heads[id(node)] = self._of_node(node, is_root=node is root)
        self._heads[id(root)].relation = "root"
        for main, words in zip(self._words, self._tokens, strict=True):
            for word in (x for x in words if not x.head and not x.is_main):
                if word.upos == "DET":
                    _attach_article(word, main, is_last=word is words[-1])
                else:
                    self._attach_clitic(word, main)
        for before, word in pairwise(self._words):
            if self._is_genitive(word):
                _move_to_owner(word, before)
        punctuation.attach([word for words in self._tokens for word in words])

    def _of_node(self, node: Node, is_root: bool) -> Word:
        slots = [slot for slot in node.children if slot.start < slot.end]
        if not slots:
            return self._words[node.start]
        if not is_root and self._is_verb_group(node):
            return self._of_group(node, [self._heads[id(slot)] for slot in slots])
        if not is_root and self._is_simple(node, slots):
            words = [self._words[slot.start] for slot in slots]
            head = simple_phrases.attach(words, self._words[node.head_position], self._language)
            self._relations.note_simple(words)
            return head
        chief = self._chief(node, slots, is_root)
        predicate = self._predicates.get(chief.start) if id(chief) in self._last_verbs else None
        arguments = {id(slot): _argument_in(slot, predicate) for slot in slots}
        head, last = self._heads[id(chief)], self._last_verbs.get(id(chief))
        if last is head and (attribute := _attribute(slots, arguments, chief)):
            head = last = self._under_attribute(chief, head, self._heads[id(attribute)])
        for at, slot in enumerate(slots):
            word = self._heads[id(slot)]
            if slot is not chief and word is not head:
                word.head = last if last and slot.start > chief.start else head
                if word.upos == "CCONJ" and (later := self._content(slots[at + 1 :])):
                    word.head = self._heads[id(later)] if later is not chief else head
                argument = arguments[id(slot)]
                self._relations.name(word, slot, argument, predicate, is_root)
        return head

    def _is_verb_group(self, node: Node) -> bool:
        is_flat = not any(slot.children for slot in node.children)
        return is_flat and "mood" in node.features and self._words[node.head_position].upos in VERBS

    def _is_simple(self, node: Node, slots: list[Node]) -> bool:
        is_flat = not any(slot.children or slot.role for slot in slots)
        return (
            is_flat
            and node.category in self._chunks
            and node.start <= node.head_position < node.end
        )

    def _chief(self, node: Node, slots: list[Node], is_root: bool) -> Node:
        """The slot whose word stands for a phrase. In a PP, it is what follows the preposition."""
        if is_root:
            clauses = (slot for slot in slots if "mood" in slot.features and slot.children)
            finite = (x for x in clauses if x.features.get("tense") or x.features.get("person"))
            return next(finite, None) or self._content(slots) or slots[0]
        at = next((at for at, x in enumerate(slots) if x.end > node.head_position), 0)
        word = self._heads[id(slots[at])]
        if not slots[at].children and (
            word.upos in _MARKERS or word.feats.startswith("ExtPos=ADP")
        ):
            return self._content(slots[at + 1 :]) or slots[at]
        return slots[at]

    def _content(self, slots: list[Node]) -> Node | None:
        return next(
            (x for x in slots if x.children or self._words[x.start].upos not in _MARKERS), None
        )

    def _of_group(self, group: Node, words: list[Word]) -> Word:
        """An auxiliary hangs from the next verb, and any other verb governs the next."""
        places = [at for at, word in enumerate(words) if word.upos in VERBS]
        predicate, mains = self._predicates.get(group.start), []
        for at, following in pairwise(places):
            if not self._is_auxiliary(words[at], words[at + 1 : following]):
                mains.append(at)
        mains.append(places[-1])
        for at, word in enumerate(words):
            main = words[next((x for x in mains if x >= at), mains[-1])]
            if word is not main:
                word.head = main
                is_last = at == places[-2] if len(places) > 1 else False
                self._relations.name_in_group(word, predicate if is_last else None)
        for at, following in pairwise(mains):
            words[following].head, words[following].relation = words[at], "xcomp"
        for at in mains:
            words[at].upos = "VERB"
        self._last_verbs[id(group)] = words[mains[-1]]
        return words[mains[0]]

    def _is_auxiliary(self, verb: Word, between: list[Word]) -> bool:
        usage, grammar = self._language.usage, self._language.clause_grammar
        if any(word.upos in ("ADP", "SCONJ") or word.lemma in usage.spellings for word in between):
            return False
        if any(f"{verb.lemma}_{word.form.lower()}" in usage.verbs.auxiliaries for word in between):
            return False
        listed = usage.verbs.auxiliaries | grammar.modals
        return verb.upos == "AUX" or verb.lemma in listed or self._relations.is_copula(verb)

    def _under_attribute(self, group: Node, copula: Word, attribute: Word) -> Word:
        """Put a copula, and what hangs from it so far, below what it says of its subject."""
        if not self._relations.is_copula(copula):
            return copula
        for word in self._words[group.start : group.end]:
            word.head = attribute
        copula.upos, copula.relation = "AUX", "cop"
        self._relations.note_clause(attribute, copula)
        return attribute

    def _is_genitive(self, word: Word) -> bool:
        mark = self._language.usage.genitive_mark
        is_spelt_so = mark.startswith(word.form.replace("’", "'").lower())
        return word.upos == "PART" and is_spelt_so and word.head is not None

    def _attach_clitic(self, word: Word, main: Word) -> None:
        position = self._words.index(main)
        owners = (x for x in self._predicates.values() if x.start <= position < x.end)
        own = (x for verb in owners for x in verb.arguments if x.clitic == word.form)
        word.head = main.head if main.relation in ("aux", "cop") else main
        word.relation = next((x.relation for x in own if x.relation in ("obj", "iobj")), "expl")


def _attribute(slots: list[Node], arguments: dict[int, Argument | None], verb: Node) -> Node | None:
    """What a copula would say of its subject: its attribute, or else where the subject is."""
    by_function = {own.relation: x for x in reversed(slots) if (own := arguments[id(x)])}
    subject = by_function.get("nsubj")
    if "attr" in by_function or subject is None or subject.start > verb.start:
        return by_function.get("attr")
    later = (
        x
        for x in slots
        if x.start > verb.start and (own := arguments[id(x)]) and own.relation in ("advmod", "obl")
    )
    return next(later, None)


def _attach_article(article: Word, main: Word, is_last: bool) -> None:
    """That of a contraction goes where its preposition does, unless it is inside an expression."""
    article.head = main.head if is_last and main.relation in ("case", "mark") else main
    if not is_last and "ExtPos" in main.feats:
        article.relation = "fixed"


def _move_to_owner(mark: Word, last: Word) -> None:
    """A chunk opens with the *'s* that UD hangs from the phrase before it."""
    owner = last
    while owner.head and owner.head.id < mark.id and owner.relation in _WITHIN_OWNER:
        owner = owner.head
    if owner.head is not mark:
        mark.head, mark.relation = owner, "case"
    if owner.head and owner.head.id > mark.id:
        owner.relation = "nmod:poss"


def _argument_in(slot: Node, predicate: Predicate | None) -> Argument | None:
    """The argument that a slot of a clause is, or the first of its conjuncts."""
    own = (x for x in predicate.arguments if not x.is_understood) if predicate else iter(())
    stated = (x for x in own if x.start < x.end and x.sentence is None)
    found = next((x for x in stated if slot.start <= x.head < slot.end), None)
    return found if predicate and slot.start != predicate.start else None
