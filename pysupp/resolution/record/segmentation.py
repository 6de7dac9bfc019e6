"""Taking a slot structure apart into units, which attachment then puts together again."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from msgspec.structs import replace

from pysupp.core.records import LOOSE, WORD, Node, Token
from pysupp.resolution.record import compounds, verb_groups
from pysupp.resolution.record.categories import NESTING, PP, SIMPLE_NP, VERB_GROUP
from pysupp.resolution.record.lexicon import PERSON, ResolutionLexicon, is_finite, spelling
from pysupp.resolution.record.list_markers import list_markers
from pysupp.resolution.record.units import (
    ADJECTIVE,
    ADVERB,
    GENITIVE,
    HEADLESS,
    NONFINITE,
    NOUN,
    OTHER,
    RELATIVE,
    SUBORDINATOR,
    VERB,
    VERBAL,
    Nodes,
    Unit,
    is_owned,
)
from sug.program import USUAL_PHRASES
from sug.text import fold

# Pieces that are no unit by themselves.
_SEPARATOR, _PREPOSITION = "separator", "preposition"
_DETERMINER, _PREVERBAL = "determiner", "preverbal"
_MAY_FOLLOW = {_DETERMINER: (_DETERMINER, NOUN, RELATIVE), _PREVERBAL: (_PREVERBAL, *VERBAL)}
_LONGEST = 16  # A longer run of separators, prepositions or clitics is cut into several units.

_REBUILT = frozenset([*USUAL_PHRASES.values(), NESTING])
_BY_CATEGORY = {"preposition": _PREPOSITION, "noun": NOUN, "numeral": NOUN, "verb": ADJECTIVE}
_BY_TYPE = {
    "coordinating": _SEPARATOR,
    "subordinating": SUBORDINATOR,
    "relative": RELATIVE,
    "contracted": _PREPOSITION,
    **dict.fromkeys(["qualifying", "participial", "ordinal"], ADJECTIVE),
    **dict.fromkeys(["article", "demonstrative", "indefinite", "possessive"], _DETERMINER),
    **dict.fromkeys(["negative", "reflexive"], _PREVERBAL),
    "numeral": _DETERMINER,
}
_KIND_OF_PHRASE = {
    "common": NOUN, "proper": NOUN, "qualifying": ADJECTIVE, "subordinating": SUBORDINATOR,
}  # fmt: skip
"""The kind of a phrase that stays whole, by the type of its head."""
_QUOTE = '"'


def take_apart(
    root: Node, tokens: Sequence[Token], words: ResolutionLexicon
) -> tuple[list[Unit], Nodes]:
    """Divide a sentence into its units, and the separators after the last of them."""
    segmenter = _Segmenter(tokens, words)
    for kind, node in segmenter.pieces(root):
        segmenter.add(kind, node)
    segmenter.close_waiting(_SEPARATOR, root)
    return segmenter.units, segmenter.separators


class _Segmenter:
    """Gathers pieces until one comes that heads a unit."""

    def __init__(self, tokens: Sequence[Token], words: ResolutionLexicon) -> None:
        self.units: list[Unit] = []
        self.separators: Nodes = ()
        self._tokens, self._words, self._usage = tokens, words, words.usage
        self._markers = list_markers(tokens)
        self._genitives: set[int] = set()
        self._prepositions: Nodes = ()
        self._waiting: Nodes = ()  # Determiners before their noun, or clitics before their verb.
        self._waiting_kind = ""

    def pieces(self, root: Node) -> Iterator[tuple[str, Node]]:
        """The simple phrases and the words outside them, each after its kind.

        A grammar writer's own phrase stays whole, unless a verb group in it must have its clause.
        """
        stack = [*root.children[::-1]]
        if self._usage.genitive_mark:
            self._genitives = {x.start for x in root.walk() if x.features.get("type") == GENITIVE}
        while stack:
            node = stack.pop()
            category, children = node.category, node.children
            if children and category in _REBUILT:
                stack += _slots_of_pp(node)[::-1] if category == PP else children[::-1]
            elif children and category not in (SIMPLE_NP, VERB_GROUP) and _holds_verb(node):
                stack += children[::-1]
            elif children[1:] and (parts := self._cut(node)):
                stack += parts[::-1]
            elif node.start < node.end:
                kind = self._kind(node)
                yield kind, replace(node, category=WORD) if category == LOOSE else node

    def _cut(self, chunk: Node) -> list[Node]:
        if chunk.category == SIMPLE_NP and self._usage.noun_compounds:
            return compounds.cut(chunk, self._tokens, self._words)
        if chunk.category == VERB_GROUP and self._usage.verbs.auxiliaries:
            return verb_groups.cut(chunk, self._tokens, self._words)
        return []

    def _kind(self, node: Node) -> str:
        category, at = node.category, node.start
        if at in self._markers and node.end == at + 1:
            return _SEPARATOR
        if category == SIMPLE_NP:
            return self._kind_of_noun_phrase(node)
        if category == VERB_GROUP:
            return VERB if is_finite(node) else NONFINITE
        if node.children and category != "preposition":
            return _KIND_OF_PHRASE.get(node.features.get("type", ""), ADVERB)
        type, form = node.features.get("type"), self._tokens[at].form
        kind = _kind_of_word(category, type, form, self._usage.interrogatives)
        if kind == _PREPOSITION and self._usage.prepositions.follow:
            return OTHER
        return _PREVERBAL if kind == ADVERB and self._goes_with_negation(at) else kind

    def _kind_of_noun_phrase(self, phrase: Node) -> str:
        """A clitic waits for its verb, a title for its name, and an owner for what is owned."""
        if phrase.end in self._genitives:
            return _DETERMINER
        word = spelling(self._tokens[phrase.end - 1])
        if phrase.end - phrase.start == 1 and word in self._usage.clitics:
            return _PREVERBAL
        if word in self._usage.names.titles and self._form(phrase.end)[:1].isupper():
            return _DETERMINER
        return NOUN

    def _goes_with_negation(self, at: int) -> bool:
        usage = self._usage
        is_negated = fold(self._form(at + 1)) in usage.negation
        return is_negated and spelling(self._tokens[at]) in usage.before_negation

    def _form(self, at: int) -> str:
        return self._tokens[at].form if at < len(self._tokens) else ""

    def add(self, kind: str, node: Node) -> None:
        """Take the next piece."""
        if self._prepositions and not self._waiting and self._is_quote(kind, node):
            kind = _PREPOSITION  # The mark in: de "la casa"
        if self._waiting or self._prepositions:
            self.close_waiting(kind, node)
        if kind == _PREPOSITION:
            self._prepositions += (node,)
        elif kind == _SEPARATOR and len(self.separators) < _LONGEST:
            self.separators += (node,)
        elif kind in _MAY_FOLLOW:
            self._waiting, self._waiting_kind = (*self._waiting, node), kind
        else:
            self._emit(kind, (*self._waiting, node))

    def _is_quote(self, kind: str, node: Node) -> bool:
        return kind == _SEPARATOR and self._words.plain(self._tokens[node.start]) == _QUOTE

    def close_waiting(self, kind: str, following: Node) -> None:
        """Make a unit of determiners, clitics or prepositions that the next piece cannot take."""
        if self._waiting:
            if kind not in _MAY_FOLLOW[self._waiting_kind] or len(self._waiting) > _LONGEST:
                is_noun = self._waiting_kind == _DETERMINER or self._follows_its_verb()
                self._emit(NOUN if is_noun else ADVERB, self._waiting)
        elif self._prepositions and kind != NOUN:
            at = following.start
            if self._lacks_noun(kind, at):
                self._emit(NOUN, (Node("noun", at, at, (), at - 1),))
            elif self._is_stranded(kind) or len(self._prepositions) > _LONGEST:
                stranded, self._prepositions = self._prepositions, ()
                self._emit(OTHER, stranded)

    def _follows_its_verb(self) -> bool:
        """Whether a clitic is written apart after its verb, as in *fer ho*. It is then a phrase."""
        is_clitic = self._waiting[-1].category == SIMPLE_NP and len(self._waiting) == 1
        return is_clitic and bool(self.units) and self.units[-1].kind in VERBAL

    def _is_stranded(self, following: str) -> bool:
        """Whether a preposition has no phrase after it, as in *the man she spoke to left*."""
        may_strand = self._usage.prepositions.strand and following in (VERB, SUBORDINATOR)
        return following == _SEPARATOR or may_strand

    def _lacks_noun(self, kind: str, at: int) -> bool:
        """Whether a contraction is followed by a modifier alone, as in *al de Ana*."""
        if self._prepositions[-1].features.get("type") != "contracted":
            return False
        genitive = self._usage.prepositions.genitive
        return kind == ADJECTIVE or (kind == _PREPOSITION and self._form(at) == genitive)

    def _emit(self, kind: str, nodes: Nodes) -> None:
        tokens, words, core = self._tokens, self._words, nodes[-1]
        separators, prepositions = self.separators, self._prepositions
        lemma, detail, sort = self._describe(kind, nodes)
        marks = [words.plain(tokens[x.start]) for x in separators if x.start not in self._markers]
        number, person = core.features.get("number", "?"), core.features.get("person", "3")
        unit = Unit(
            kind=kind,
            place=len(self.units),
            separators=separators,
            prepositions=prepositions,
            nodes=nodes,
            core=core,
            position=core.head_position,
            marks="".join(marks),
            preposition=words.plain(tokens[prepositions[0].start]) if prepositions else "",
            lemma=lemma,
            detail=detail,
            sort=sort,
            agreement=number if person == "3" else person + number,
            is_complementizer=kind == SUBORDINATOR and lemma == self._usage.complementizer,
            opens_item=len(marks) < len(separators),
        )
        if core.category == "preposition" and self._usage.prepositions.follow and self.units:
            self.units[-1].preposition = lemma
        self.units.append(unit)
        self.separators = self._prepositions = self._waiting = ()

    def _describe(self, kind: str, nodes: Nodes) -> tuple[str, str, str]:
        """A unit's lemma, detail and sort. Stored weights rely on their spelling."""
        tokens, words, core = self._tokens, self._words, nodes[-1]
        if kind in VERBAL:
            lemma = words.verb_lemma(tokens[core.end - 1])
            return lemma, self._verb_detail(nodes), " ".join(words.habits(lemma))
        head = tokens[core.head_position]
        if kind == NOUN:
            lemma = words.noun(tokens, core)
            has_title = nodes[1:] and nodes[-2].category == SIMPLE_NP and not is_owned(core)
            sort = PERSON if has_title else words.noun_class(lemma, core.features)
            return lemma, self._noun_detail(core), sort
        if kind == ADJECTIVE:
            return words.lemma(head), core.features.get("type", ""), ""
        word = spelling(head)
        detail = self._article(nodes) + word if kind in (RELATIVE, SUBORDINATOR) else ""
        return word, detail, ""

    def _article(self, nodes: Nodes) -> str:
        """The article before a relative word. All but the neuter one count as one."""
        if len(nodes) == 1:
            return ""
        article, known = spelling(self._tokens[nodes[0].start]), self._usage.articles
        return article if article == known.neuter else known.contracted

    def _noun_detail(self, core: Node) -> str:
        """The types of a noun phrase's determiner and head, such as ``article-common``."""
        if not core.children:
            return HEADLESS
        first, determiner = core.children[0], ""
        if first.start < first.end and first.start != core.head:
            determiner = first.features.get("type", "")
        elif self._prepositions and self._prepositions[0].features:  # A contraction.
            determiner = "article"
        case = _case(core) if self._usage.shows_case else ""
        return f"{determiner}-{core.features.get('type', '')}{case}"

    def _verb_detail(self, nodes: Nodes) -> str:
        """The person or the mood, then what the clitics and the auxiliary say of its arguments."""
        tokens, usage, core = self._tokens, self._usage, nodes[-1]
        detail = core.features.get("person") or core.features.get("mood", "")
        for node in nodes[:-1]:
            clitic = usage.clitics.get(spelling(tokens[node.start]), "")
            detail += clitic
            if clitic in usage.reflexive:
                detail += node.features.get("person", "")
        if usage.verbs.auxiliaries:
            return detail + verb_groups.describe_group(core, tokens, self._words)
        has_auxiliary = core.end - core.start > 1
        if has_auxiliary and self._words.lemma(tokens[core.end - 2]) in usage.passive_auxiliaries:
            detail += "passive"
        return detail


def _case(phrase: Node) -> str:
    """The first case that a word of a simple noun phrase shows, after a space."""
    return next((f" {x.features['case']}" for x in phrase.children if "case" in x.features), "")


def _holds_verb(phrase: Node) -> bool:
    return any(inner.category == VERB_GROUP for inner in phrase.walk())


def _slots_of_pp(phrase: Node) -> Nodes:
    """A grammar may wrap each conjunct in a phrase of its own, which is no more than a layer."""
    if phrase.children[0].category == "preposition":
        return phrase.children
    slots: list[Node] = []
    for slot in phrase.children:
        is_layer = bool(slot.children) and slot.children[0].category == "preposition"
        slots += slot.children if is_layer else [slot]
    return tuple(slots)


@lru_cache(maxsize=2048)
def _kind_of_word(
    category: str, type: str | None, form: str, interrogatives: frozenset[str]
) -> str:
    if category in _BY_CATEGORY and type != "subordinating":
        return _BY_CATEGORY[category]
    if fold(form) in interrogatives:
        return SUBORDINATOR
    if type is not None:
        return _BY_TYPE.get(type, OTHER)
    if not any(map(str.isalnum, form)):
        return _SEPARATOR
    return {"determiner": _DETERMINER, "adjective": ADJECTIVE}.get(category, ADVERB)
