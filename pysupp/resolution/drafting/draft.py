"""A sentence while it is being resolved: what is known of it, and the changes made so far."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, partial
from operator import attrgetter
from typing import Any

from msgspec.structs import replace

from pysupp.core.records import Link, Node, text_of
from pysupp.model.document import Sentence
from pysupp.model.phrases import SlotStructure
from pysupp.resolution.drafting.clause_index import ClauseIndex
from pysupp.resolution.drafting.edits import Edits
from pysupp.resolution.drafting.mentions import Clause, Mention
from pysupp.resolution.record.categories import NP, OBJECT, SUBJECT, VERB_GROUP
from pysupp.resolution.record.lexicon import ResolutionLexicon, spelling
from pysupp.resolution.trees.regrouping import Remnant, with_clause

REMEMBERED = 10
"""How many earlier sentences a draft can see."""

History = deque["Draft"]
"""The finished drafts of one document, the latest first."""
Reasons = str | Iterable[str]


class Draft(ClauseIndex):
    """One sentence as a resolver sees it, and the calls with which it answers.

    Whatever the grammar calls them, a noun phrase here is an ``np`` over a ``simpleNP``, and a
    ``clause`` has a ``verbGroup``. ``finished`` gives the grammar's own names back.
    """

    def __init__(
        self,
        sentence: Sentence,
        root: Node,
        words: ResolutionLexicon,
        context: Any = None,
        history: History | None = None,
        restore: Callable[[Node], Node] | None = None,
    ) -> None:
        super().__init__(root, sentence.tokens, sentence.number, words, context)
        self.sentence, self.root, self._restore = sentence, root, restore
        self._history: History = deque() if history is None else history
        self.links = list(sentence.links)
        """The links of earlier resolvers, and those made so far."""
        self._taken = {(link.kind, link.token) for link in sentence.links}
        self._edits = Edits()
        self._regroupings: list[Callable[[Node], Node]] = []

    # What is known

    @property
    def tree(self) -> SlotStructure:
        """The slot structure as it was before any change, to walk and to search."""
        return SlotStructure(self.root, self.tokens)

    @property
    def previous(self) -> "Draft | None":
        """The previous sentence's draft. It is None for the first, and once this is finished."""
        return self._history[0] if self._history else None

    def earlier(self, position: int) -> Iterator[tuple[int, Mention]]:
        """Find the mentions before a word that stand for something known.

        Args:
            position: The word's position in this sentence.

        Yields:
            How many sentences back each mention is, and the mention, the nearest first.

        Example:
            >>> import pysupp.resolution
            >>> [draft] = pysupp.resolution.drafts(pysupp.load("es").parse("Eva vio a Luis."))
            >>> [(back, mention.text) for back, mention in draft.earlier(4)]
            [(0, 'Luis'), (0, 'Eva')]
        """
        yield from ((0, m) for m in reversed(self.mentions) if m.referent and m.position < position)
        for back, draft in enumerate(self._history, 1):
            yield from ((back, mention) for mention in reversed(draft.mentions) if mention.referent)

    def word(self, position: int) -> Node:
        """A word's node, which has its category and its features."""
        return self._leaves[position]

    def form(self, position: int) -> str:
        """A word in lower case, or nothing outside the sentence."""
        return spelling(self.tokens[position]) if 0 <= position < len(self.tokens) else ""

    def lemma(self, position: int) -> str:
        """A word's lemma in lower case. If the input gives none, it is guessed."""
        return self.words.lemma(self.tokens[position])

    def may_be_adjective(self, position: int) -> bool:
        """Whether a word is mostly an adjective, whatever its tag here."""
        return self.words.may_be_adjective(self.lemma(position))

    def has_link(self, kind: str, position: int) -> bool:
        """Whether a word has a link of this kind."""
        return any(link.token == position and link.kind == kind for link in self.links)

    @cached_property
    def _leaves(self) -> list[Node]:
        return [node for node in self.root.walk() if not node.children and node.start < node.end]

    # What a resolver may do

    def link(
        self,
        kind: str,
        anaphor: Mention | Clause,
        antecedent: Mention | None,
        *,
        why: Reasons = (),
        confidence: float = 1.0,
    ) -> None:
        """Say what a mention stands for, or the omitted subject of a clause, which gains its slot.

        The link gets its text, and the anaphor its antecedent's marker. It takes the place of any
        earlier link of its kind on that word.

        Args:
            kind: The kind of link, such as ``pronoun`` or ``zero``.
            anaphor: A mention, or the clause whose subject is omitted.
            antecedent: An earlier mention, or None. A pronoun stands for its own antecedent.
            why: The reason, or several.
            confidence: The chance that the antecedent is right.

        Example:
            >>> import pysupp.resolution
            >>> [draft] = pysupp.resolution.drafts(pysupp.load("es").parse("Eva dijo que cantó."))
            >>> draft.link("zero", draft.clauses[1], draft.mentions[0], why="She is speaking.")
            >>> draft.finished().links[0].text
            'Eva'
        """
        referent = antecedent.referent if antecedent else None
        marker = referent.entity.marker if referent else None
        if isinstance(anaphor, Clause):
            anaphor = self.omitted_subject(anaphor)
        is_gap = anaphor.node.start == anaphor.node.end
        new = Link(
            kind, anaphor.position, None, _reasons(why), gap=anaphor.node.start if is_gap else None
        )
        if referent:
            new = replace(new, antecedent=referent.antecedent, text=referent.text)
            new = replace(new, confidence=confidence, marker=marker)
        self._replace(new)
        anaphor.referent, anaphor.confidence = referent, confidence
        self.mark(anaphor, marker)

    def fill_noun(
        self, phrase: Mention, source: Mention, *, why: Reasons = (), confidence: float = 1.0
    ) -> None:
        """Give a phrase that lacks its noun that of an earlier one, in its own number.

        Args:
            phrase: The mention that lacks a noun.
            source: The full noun phrase that has it.
            why: The reason, or several.
            confidence: The chance that it is the right noun.

        Example:
            >>> import pysupp.resolution
            >>> parsed = pysupp.load("es").parse("Eva tiene un gato y Luis tiene dos.")
            >>> [draft] = pysupp.resolution.drafts(parsed)
            >>> draft.fill_noun(draft.mentions[-1], draft.mentions[1])
            >>> draft.finished().links[0].text
            'gatos'
        """
        noun = source.referent
        if noun is None:
            raise ValueError("the source of a missing noun must be a full noun phrase")
        number, text = phrase.features.get("number"), spelling(noun.tokens[noun.head])
        if number and number != noun.phrase.features.get("number"):
            text = self.words.morphology.plural(noun.word) if number == "plural" else noun.word
        parent, slot = _place_of_noun(phrase.node)
        at = slot.start if slot else parent.end
        token = max(at - 1, 0)
        link = Link("noun-ellipsis", token, noun.antecedent, _reasons(why), text=text, gap=at)
        self._replace(replace(link, confidence=confidence))
        features = {**phrase.features, "lemma": noun.word, "type": "common"}
        if slot and slot.start == slot.end:
            self.change(slot, parent, features=features)
        else:
            self.insert(Node("noun", at, at, (), features=features), slot, parent)
            if slot and slot.category == "noun":  # It was an adjective after all.
                self.change(slot, parent, category="adjective")

    def fill_verb(
        self,
        gap: int,
        source: tuple["Draft", Clause],
        remnants: Sequence[tuple[int, int, str | None]],
        *,
        token: int,
        why: Reasons = (),
        within: Clause | None = None,
        confidence: float = 1.0,
    ) -> None:
        """Repeat an earlier verb, in a new clause with the remnants.

        Args:
            gap: The position of the word before which the verb is missing.
            source: The draft and the clause that have the verb.
            remnants: The start, the end and the role of each phrase of the new clause.
            token: The position of the word that gets the link.
            why: The reason, or several.
            within: A clause whose object the new one is.
            confidence: The chance that this verb is missing here.

        Example:
            >>> import pysupp.resolution
            >>> [draft] = pysupp.resolution.drafts(pysupp.load("es").parse("Eva fuma y yo no."))
            >>> draft.fill_verb(5, (draft, draft.clauses[0]), [(3, 4, "subject")], token=3)
            >>> draft.finished().links[0].text
            'fuma'
        """
        draft, clause = source
        verb = clause.verb
        first = verb.start
        if within and within.word == draft.lemma(first) and verb.end > first + 1:
            first += 1  # In "pudo venir, pero Ana no pudo", the modal is not missing.
        text = text_of(draft.tokens[first : verb.end])
        place = verb.end - 1 if draft is self else None
        self._replace(
            Link(
                "verb-ellipsis",
                token,
                None,
                _reasons(why),
                text=text,
                gap=gap,
                verb=place,
                confidence=confidence,
            )
        )
        features = {**verb.features, "lemma": clause.word}
        subjects = (range(start, end) for start, end, role in remnants if role == SUBJECT)
        for words in subjects:
            own = next((m.agreement for m in self.mentions if m.position in words), {})
            features |= {name: own[name] for name in ("number", "person") if name in own}
        empty = Node(VERB_GROUP, gap, gap, (), features=features, marker=f"v{self.number}_{gap}")
        parts = [Remnant(*remnant) for remnant in remnants] or [Remnant(gap, gap)]
        node, role = (within.node, OBJECT) if within else (None, None)
        self._regroupings.append(
            partial(with_clause, verb=empty, remnants=parts, within=node, role=role)
        )

    def finished(self) -> Sentence:
        """Close the draft, so that later ones can look back at it.

        Returns:
            The sentence with all its changes, in the grammar's own categories.

        Example:
            >>> import pysupp.resolution
            >>> [draft] = pysupp.resolution.drafts(pysupp.load("es").parse("Eva canta."))
            >>> draft.finished().tree.find("clause").text
            'Eva canta'
        """
        self.enter_history()
        root = self._changed_root()
        links = tuple(sorted(self.links, key=attrgetter("token")))
        return replace(
            self.sentence, root=self._restore(root) if self._restore else root, links=links
        )

    # The steps of which those calls are made

    def enter_history(self) -> None:
        """Let later drafts look back at this one, which may still gain links. Once is enough."""
        self._history.appendleft(self)
        if len(self._history) > REMEMBERED:
            for clause in self._history.pop().clauses:  # With no cycles, it is freed at once.
                clause.subject = clause.object = clause.recipient = None
        self._history = deque(maxlen=0)

    def surveyed_anew(self) -> "Draft":
        """A draft that knows the clauses which ``fill_verb`` has made."""
        if not self._regroupings:
            return self
        sentence = replace(self.sentence, links=tuple(self.links))
        return Draft(
            sentence, self._changed_root(), self.words, self.context, self._history, self._restore
        )

    def recent(self) -> Iterator["Draft"]:
        """This draft, and then those of the sentences before it."""
        yield self
        yield from self._history

    def clause_at(self, position: int) -> Clause | None:
        """The clause whose verb group begins at a word."""
        return next((x for x in self.clauses if x.verb.children and x.verb.start == position), None)

    def add(self, link: Link) -> bool:
        """Add a link, unless an earlier resolver has given that word one of its kind."""
        is_new = (link.kind, link.token) not in self._taken
        if is_new:
            self.links.append(link)
        return is_new

    def omitted_subject(self, clause: Clause) -> Mention:
        """Make an empty noun phrase the clause's subject, which ``mark`` puts in the tree."""
        verb, node = clause.verb, clause.slots.get(SUBJECT)
        if node is None or node.start < node.end:
            at = self.first_slot(clause).start
            features = {
                name: verb.features[name] for name in ("number", "person") if name in verb.features
            }
            node = Node(
                NP,
                at,
                at,
                (),
                features=features,
                marker=f"z{self.number}_{verb.start}",
                role=SUBJECT,
            )
        clause.subject = Mention(
            node, clause.node, verb.start, node.features, SUBJECT, clause, None
        )
        return clause.subject

    def mark(self, mention: Mention, marker: str | None) -> None:
        """Give a mention the marker of its referent, if it has one."""
        node, parent = mention.node, mention.parent
        is_new = node.start == node.end and not any(slot is node for slot in parent.children)
        if is_new and mention.clause:
            self.insert(
                replace(node, marker=marker or node.marker), self.first_slot(mention.clause), parent
            )
        elif marker and parent.category != VERB_GROUP:  # An enclitic has no node.
            self.change(node, parent, marker=marker)

    def give_role(self, mention: Mention, role: str | None) -> None:
        """Change what a noun phrase is in its clause."""
        clause = mention.clause
        assert clause is not None
        if clause.slots.get(mention.role) is mention.node:
            del clause.slots[mention.role]
        clause.subject = None if clause.subject is mention else clause.subject
        clause.object = None if clause.object is mention else clause.object
        if role == SUBJECT:
            clause.subject, clause.slots[role] = mention, mention.node
        elif role == OBJECT:
            clause.object, clause.slots[role] = mention, mention.node
        mention.role = role or ""
        self.change(mention.node, mention.parent, role=role)

    def change(self, node: Node, parent: Node, **fields: object) -> None:
        """Give a node of the tree new values for some of its fields."""
        self._edits.change(node, parent, **fields)

    def insert(self, new: Node, before: Node | None, parent: Node) -> None:
        """Add a node before one of the parent's slots, or with None after them all."""
        self._edits.insert(new, before, parent)

    def _replace(self, new: Link) -> None:
        self.links = [x for x in self.links if (x.kind, x.token) != (new.kind, new.token)] + [new]

    def _changed_root(self) -> Node:
        root = self._edits.applied(self.root, self.parents)
        for regroup in self._regroupings:
            root = regroup(root)
        return root


def _reasons(why: Reasons) -> tuple[str, ...]:
    return (why,) if isinstance(why, str) else tuple(why)


def _place_of_noun(phrase: Node) -> tuple[Node, Node | None]:
    """The slot at which a missing noun would stand, with its parent. None is after the last."""
    simple = phrase.children[0]
    for slot in phrase.children[:4]:
        if slot.category == "noun" and slot.start == slot.end:
            return phrase, slot
    has_determiner = bool(simple.children) and simple.start < simple.head_position
    if has_determiner and simple.features.get("type") == "common":
        return simple, next(slot for slot in simple.children if slot.end > simple.head_position)
    head = phrase.head_position
    parent = simple if simple.children and simple.end > head + 1 else phrase
    return parent, next((slot for slot in parent.children if slot.end > head + 1), None)
