"""An attached sentence as the resolvers see it: its clauses, and all in it that refers."""

from bisect import bisect, bisect_left
from functools import cached_property
from operator import attrgetter
from typing import Any

from pysupp.core.records import Node, Token
from pysupp.resolution.drafting.mentions import (
    Clause,
    Entity,
    Mention,
    Referent,
    has_title,
    is_coordination,
    simple_phrase,
)
from pysupp.resolution.record.categories import (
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
from pysupp.resolution.record.lexicon import (
    NAME,
    PERSON,
    THING,
    ResolutionLexicon,
    is_finite,
    spelling,
)

_POINTING = ("personal", "reflexive", "demonstrative", "relative", "interrogative")
_QUOTES = frozenset('"«»“”')
_VERB_START = attrgetter("verb.start")
_MOST_CLITICS = 3
_NOTED = ("possessive", "relative", "interrogative")


_Visit = tuple[Node, Node, str, Clause | None, Mention | None]
"""A node with its parent, its role, its clause and its host."""


class ClauseIndex:
    """The clauses of a tree and all in it that refers. Each list is in the order of the text."""

    def __init__(
        self,
        root: Node,
        tokens: tuple[Token, ...],
        number: int,
        words: ResolutionLexicon,
        context: Any,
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
        """The parent of each phrase, by the phrase's ``id``."""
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
        """At most so many clauses whose verbs come before a word, the nearest first."""
        count = bisect_left(self._by_verb, position, key=_VERB_START)
        return self._by_verb[max(count - most, 0) : count][::-1]

    @cached_property
    def _by_verb(self) -> list[Clause]:
        return sorted(self.clauses, key=_VERB_START)

    def is_quoted(self, position: int) -> bool:
        """Whether a word follows an odd number of quotation marks in its sentence."""
        return bool(self._quotes) and bisect(self._quotes, position) % 2 == 1

    def _visit(self, root: Node) -> None:
        stack: list[_Visit] = [(root, root, "", None, None)]
        while stack:
            node, parent, role, clause, host = visit = stack.pop()
            if not node.children:
                if node.start < node.end:
                    self._word(*visit)
                continue
            self.parents[id(node)] = parent
            if node.category == NP:
                host = self._mention(*visit)
            elif node.category == PP:
                role = self.words.plain(self.tokens[node.head_position])
            elif node.category == APPOSITIVE:
                role = APPOSITION
            elif node.category in (CLAUSE, RELATIVE_CLAUSE) and (found := self._clause(*visit)):
                role, clause, host = "", found, None
            for slot in reversed(node.children):
                if (own := self._role_within(slot, node, role)) is not None:
                    stack.append((slot, node, own, clause, host))

    def _role_within(self, slot: Node, phrase: Node, role: str) -> str | None:
        """The role that a slot has or inherits, or None if nothing in it refers."""
        if slot.category == SIMPLE_NP:
            self.parents[id(slot)] = phrase
            words = (word for word in slot.children if word.category != "noun")
            return role if any(word.features.get("type") in _NOTED for word in words) else None
        if slot.category in ("preposition", VERB_GROUP):
            return None
        if slot.role:
            return slot.role if slot.role in (SUBJECT, OBJECT) else role
        if slot.children or slot.features or self._is_interrogative(slot):
            return "" if phrase.category == NP else role
        return None

    def _is_interrogative(self, word: Node) -> bool:
        is_word = word.start < word.end
        return is_word and self.tokens[word.start].form.lower() in self.usage.interrogatives

    def _clause(
        self, node: Node, parent: Node, role: str, above: Clause | None, host: Mention | None
    ) -> Clause | None:
        """Note a clause. A coordination has no verb of its own, and so is none."""
        verb = next((slot for slot in node.children if slot.category == VERB_GROUP), None)
        if verb is None:
            return None
        words = (x for x in node.children if x.end - x.start == 1 and x.end <= verb.start)
        forms = (spelling(self.tokens[word.start]) for word in words if not word.role)
        clitics = tuple(form for form in forms if form in self.usage.clitics)[-_MOST_CLITICS:]
        clause = Clause(
            node=node,
            verb=verb,
            word=self.words.lemma(self.tokens[verb.end - 1]) if verb.children else "",
            kind=_kind_of_clause(node, verb, role, is_embedded=bool(above or host)),
            parent=above,
            host=host,
            slots={slot.role: slot for slot in node.children if slot.role and slot is not verb},
            clitics=clitics,
            has_object_clitic=any(clitic not in self.usage.reflexive for clitic in clitics),
        )
        if node.role == CONJUNCT:
            clause.previous, self._conjuncts[id(parent)] = self._conjuncts.get(id(parent)), clause
        self.clauses.append(clause)
        return clause

    def _mention(
        self, node: Node, parent: Node, role: str, clause: Clause | None, host: Mention | None
    ) -> Mention:
        type = node.features.get("type")
        is_listed = not type and spelling(self.tokens[node.head_position]) in self.usage.pronouns
        is_full = not (type in _POINTING or is_listed) or is_coordination(node)
        referent = self._referent(node, parent) if is_full else None
        mention = Mention(
            node, parent, node.head_position, node.features, role, clause, host, referent
        )
        if clause and not host:
            if role == SUBJECT:
                clause.subject = clause.host if type == "relative" else mention
            elif role == OBJECT and parent is clause.node:
                clause.object = mention
            elif role == self.usage.prepositions.dative and not clause.recipient:
                clause.recipient = mention
        self.mentions.append(mention)
        return mention

    def _referent(self, phrase: Node, parent: Node) -> Referent:
        """A full noun phrase, as yet with an entity of its own."""
        simple = simple_phrase(phrase)
        word = self.words.noun(self.tokens, simple or phrase)
        noun_class = self.words.entity_class(word, phrase.features)
        gender = (
            self.usage.first_names.get(word.partition("_")[0]) if noun_class == PERSON else None
        )
        title, _, name = word.partition("_")
        is_titled = (
            bool(name)
            and title in self.usage.names.titles
            and simple is not None
            and len(simple.children) > 1
        )
        is_no_name = self.tokens[phrase.head_position].form.rpartition("_")[2].islower()
        if noun_class == NAME and is_no_name and phrase.head_position <= 1:  # As in "De pronto".
            noun_class = THING
        if has_title(phrase):
            noun_class, gender = PERSON, phrase.children[0].features.get("gender", gender)
        is_contracted = parent.features.get("type") == "contracted"
        return Referent(
            phrase=phrase,
            tokens=self.tokens,
            sentence=self.number,
            head=phrase.head_position,
            word=name if is_titled else word,
            has_title=is_titled or has_title(phrase),
            written=self.words.name(self.tokens, simple or phrase),
            contracted=self.usage.articles.contracted if is_contracted else "",
            entity=Entity(phrase.marker, noun_class, gender),
            context=self.context,
        )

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


def _kind_of_clause(node: Node, verb: Node, role: str, is_embedded: bool) -> str:
    if not is_finite(verb):
        return verb.features["mood"]
    if node.category == RELATIVE_CLAUSE:
        return "relative"
    if role:
        return "complement"
    return "adjunct" if is_embedded else "main"
