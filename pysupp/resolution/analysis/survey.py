"""An attached sentence as the resolvers see it: its clauses, and all in it that refers."""

from bisect import bisect, bisect_left
from functools import cached_property
from operator import attrgetter
from typing import Any

from pysupp.core.records import Node, Token
from pysupp.resolution.analysis.categories import (
    APPOSITION,
    APPOSITIVE,
    CLAUSE,
    CONJUNCT,
    NP,
    OBJECT,
    PP,
    RELATIVE_CLAUSE,
    SIMPLE_NP,
    SUBJECT,
    VERB_GROUP,
)
from pysupp.resolution.analysis.mentions import Clause, Entity, Mention, Referent, is_coordination
from pysupp.resolution.analysis.words import PERSON, Words, is_finite, spelling

_POINTING = ("personal", "reflexive", "demonstrative", "relative", "interrogative")
_QUOTES = frozenset('"«»“”')
_VERB_START = attrgetter("verb.start")
_NOTED = ("possessive", "relative", "interrogative")


_Visit = tuple[Node, Node, str, Clause | None, Mention | None]
"""A node with its parent, its role, its clause and its host."""


class Survey:
    """Each list is in the order of the text."""

    def __init__(
        self, root: Node, tokens: tuple[Token, ...], number: int, words: Words, context: Any
    ) -> None:
        self.tokens, self.number, self.words, self.usage = tokens, number, words, words.usage
        self.context = context
        """What a judge has made of the sentence's words, for its own use."""
        self.clauses: list[Clause] = []
        self.mentions: list[Mention] = []
        self.possessives: list[Mention] = []
        self.openers: list[Mention] = []
        """The relative and interrogative words."""
        self.parents: dict[int, Node] = {}
        """By the identity of each phrase."""
        self._quotes = [at for at, token in enumerate(tokens) if token.form in _QUOTES]
        self._conjuncts: dict[int, Clause] = {}
        self._visit(root)

    def first_slot(self, clause: Clause) -> Node:
        """The slot before which a subject would stand: the verb, its negation or a clitic."""
        slots = clause.node.children
        place = next(i for i, slot in enumerate(slots) if slot is clause.verb)
        while place and slots[place - 1].end - slots[place - 1].start == 1:
            word = spelling(self.tokens[slots[place - 1].start])
            if word not in self.usage.negation and word not in self.usage.clitics:
                break
            place -= 1
        return slots[place]

    def clauses_before(self, position: int, most: int) -> list[Clause]:
        """Those whose verbs come before a word, the nearest first."""
        count = bisect_left(self._by_verb, position, key=_VERB_START)
        return self._by_verb[max(count - most, 0) : count][::-1]

    @cached_property
    def _by_verb(self) -> list[Clause]:
        return sorted(self.clauses, key=_VERB_START)

    def is_quoted(self, position: int) -> bool:
        return bool(self._quotes) and bisect(self._quotes, position) % 2 == 1

    def _visit(self, root: Node) -> None:
        stack: list[_Visit] = [(root, root, "", None, None)]
        tokens, parents = self.tokens, self.parents
        while stack:
            node, parent, role, clause, host = visit = stack.pop()
            category, slots = node.category, node.children
            if not slots:
                if node.start < node.end:
                    self._word(*visit)
                continue
            parents[id(node)] = parent
            if category == NP:
                host = self._mention(*visit)
            elif category == PP:
                role = self.words.plain(tokens[node.head_position])
            elif category == APPOSITIVE:
                role = APPOSITION
            elif category in (CLAUSE, RELATIVE_CLAUSE) and (found := self._clause(*visit)):
                role, clause, host = "", found, None
            for slot in reversed(slots):
                kind = slot.category
                if kind == SIMPLE_NP:
                    parents[id(slot)] = node
                    for word in slot.children:
                        if word.category != "noun" and word.features.get("type") in _NOTED:
                            stack.append((slot, node, role, clause, host))
                            break
                elif kind == "preposition" or kind == VERB_GROUP:
                    continue
                elif slot.role:
                    own = slot.role if slot.role in (SUBJECT, OBJECT) else role
                    stack.append((slot, node, own, clause, host))
                elif slot.children or slot.features or self._is_interrogative(slot):
                    stack.append((slot, node, "" if category == NP else role, clause, host))

    def _is_interrogative(self, word: Node) -> bool:
        is_word = word.start < word.end
        return is_word and self.tokens[word.start].form.lower() in self.usage.interrogatives

    def _clause(
        self, node: Node, parent: Node, role: str, above: Clause | None, host: Mention | None
    ) -> Clause | None:
        """Nothing for a coordination, which has no verb of its own."""
        slots, verb = {}, None
        clitics: tuple[str, ...] = ()
        for slot in node.children:
            if slot.category == VERB_GROUP:
                verb = slot
            elif slot.role:
                slots[slot.role] = slot
            elif verb is None and slot.end - slot.start == 1:
                form = spelling(self.tokens[slot.start])
                clitics = (*clitics[-2:], form) if form in self.usage.clitics else clitics
        if verb is None:
            return None
        if not is_finite(verb):
            kind = verb.features["mood"]
        elif node.category == RELATIVE_CLAUSE:
            kind = "relative"
        else:
            kind = "complement" if role else "adjunct" if above or host else "main"
        word = self.words.lemma(self.tokens[verb.end - 1]) if verb.children else ""
        has_object = any(clitic != self.usage.reflexive for clitic in clitics) if clitics else False
        clause = Clause(node, verb, word, kind, above, host, slots, clitics, has_object)
        if node.role == CONJUNCT:
            clause.previous, self._conjuncts[id(parent)] = self._conjuncts.get(id(parent)), clause
        self.clauses.append(clause)
        return clause

    def _mention(
        self, node: Node, parent: Node, role: str, clause: Clause | None, host: Mention | None
    ) -> Mention:
        head, features, referent = node.head_position, node.features, None
        if features.get("type") not in _POINTING or is_coordination(node):
            article = self.usage.articles.contracted * (parent.features.get("type") == "contracted")
            word = self.words.lemma(self.tokens[head])
            noun_class = self.words.entity_class(word, features)
            gender = (
                self.usage.first_names.get(word.partition("_")[0]) if noun_class == PERSON else None
            )
            entity = Entity(node.marker, noun_class, gender)
            referent = Referent(
                node, self.tokens, self.number, head, word, article, entity, self.context
            )
        mention = Mention(node, parent, head, features, role, clause, host, referent)
        if clause and not host:
            if role == SUBJECT:
                clause.subject = clause.host if features.get("type") == "relative" else mention
            elif role == OBJECT and parent is clause.node:
                clause.object = mention
            elif role == self.usage.prepositions.dative and not clause.recipient:
                clause.recipient = mention
        self.mentions.append(mention)
        return mention

    def _word(
        self, word: Node, parent: Node, role: str, clause: Clause | None, host: Mention | None
    ) -> None:
        type, at = word.features.get("type"), word.start
        if type == "possessive":
            self.possessives.append(Mention(word, parent, at, word.features, "", clause, host))
        elif type == "reflexive":
            self.mentions.append(Mention(word, parent, at, word.features, "", clause, host))
        elif type == "relative" or spelling(self.tokens[at]) in self.usage.interrogatives:
            self.openers.append(Mention(word, parent, at, word.features, role, clause, host))
            if word.role == SUBJECT and clause:
                clause.subject = clause.host
