"""The syntax tree of a grammar. Two pieces are equal if written alike, wherever they stand."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from sug import terms
from sug.notation import Operator
from sug.problems import Place, Problem, Source
from sug.terms import Compound, Term, Variable

ANY_WORD = "word"
"""The category that every word has. Terminals such as ``[de]`` are tests on it."""

WORD_FIELDS = ("form", "lemma", "tag")
"""What a test can ask of a word besides its features."""

XPOS = "xpos"
TEXT_FIELDS = (*WORD_FIELDS, XPOS)
"""What a list, a regular expression or an exact spelling can test."""

CALL = "called body"
"""The symbol whose argument is a body to run: a variable, a string, or a procedure over words."""

PUSHBACK = "pushed words"
"""The symbol that ends a rule with pushback. Its argument is the list to put back."""

Key = tuple[str, int]
"""A symbol's name and its number of arguments."""


@dataclass(frozen=True)
class Name:
    """A name given in a declaration, or that of a list."""

    text: str
    place: Place = field(compare=False)


@dataclass(frozen=True)
class Test:
    """``name=a|b``, ``name\\=a|b`` or ``name=Variable``."""

    name: str
    values: tuple[str, ...] | Variable
    place: Place = field(compare=False)
    negated: bool = False
    is_exact: bool = False
    """Whether letter case counts, as after ``==``."""
    patterns: tuple[str, ...] = ()
    lists: tuple[Name, ...] = ()
    """These and the ``patterns`` are further alternatives to the ``values``."""
    written: "Test | None" = field(default=None, compare=False)
    """The test that this one stands for, if it asks only whether a word is in that one's class."""
    term: Term | None = None
    """A compound term or a list to unify with, in place of all ``values``."""

    @property
    def is_plain(self) -> bool:
        return not (self.is_exact or self.patterns or self.lists)

    @property
    def is_of_form(self) -> bool:
        return (self.written or self).name == "form"


@dataclass(frozen=True)
class Symbol:
    """One constituent: a phrase to parse or, if ``lexical``, one word."""

    name: str
    place: Place = field(compare=False)
    arguments: tuple[Term, ...] = ()
    tests: tuple[Test, ...] = ()
    label: Variable | None = None
    is_head: bool = False
    agrees: bool = False
    lexical: bool = False
    rows: str = ""
    """Once expanded, the hidden feature that holds its word's rows in a list with columns."""
    columns: tuple[str, ...] = ()
    """The features that it takes from such a row."""

    @property
    def key(self) -> Key:
        return self.name, len(self.arguments)

    @property
    def term(self) -> Compound:
        return Compound(self.name, self.arguments)

    @property
    def is_terminal(self) -> bool:
        return self.lexical and self.name == ANY_WORD

    @property
    def is_dynamic(self) -> bool:
        return self.name in (CALL, PUSHBACK)


@dataclass(frozen=True)
class Goal:
    term: Term
    place: Place = field(compare=False)
    sees_words: bool = False
    """Whether it takes the words still to be read as one more argument, as tracing hooks do."""
    is_vetted_late: bool = False
    """Whether it calls an argument of its rule, and so meets the sandbox only as it runs."""


@dataclass(frozen=True)
class Cut:
    pass


@dataclass(frozen=True)
class Then:
    """``->`` or ``*->`` in a branch of a choice, which is taken for good if it gets this far."""

    arrow: str


@dataclass(frozen=True)
class Sequence:
    items: tuple["Element", ...]


@dataclass(frozen=True)
class Choice:
    branches: tuple["Element", ...]


@dataclass(frozen=True)
class Conditional:
    conditions: tuple[Goal, ...]
    branches: tuple["Element", ...]


@dataclass(frozen=True)
class Optional:
    body: "Element"


@dataclass(frozen=True)
class Repeat:
    body: "Element"
    place: Place = field(compare=False)
    least: int = 0
    most: int | None = None
    shared: tuple[Variable, ...] = ()
    """Once expanded, its variables that occur outside it too. Others are new on each round."""


@dataclass(frozen=True)
class Loop:
    """The name of a repetition: the symbol that has it, and where it was written."""

    owner: Key
    place: Place


@dataclass(frozen=True)
class Lookahead:
    body: "Element"
    wanted: bool


Element = (
    Symbol | Goal | Cut | Then | Sequence | Choice | Conditional | Optional | Repeat | Lookahead
)
NOTHING = Sequence(())


@dataclass(frozen=True)
class Rule:
    head: Symbol
    body: Element
    category: Term | None
    """What the rule's slot structure is called. A ``-->`` rule builds none."""
    coordinates: bool = False
    """Whether the slots are conjuncts and what joins them."""


@dataclass(frozen=True)
class Coordination:
    """``coordinated`` or, if not ``closed`` by a conjunction, ``juxtaposition``."""

    head: Symbol
    conjunct: Symbol
    closed: bool
    conjunction: Element | None = None


@dataclass(frozen=True)
class Fusion:
    head: Symbol
    members: tuple[Symbol, ...]


Definition = Rule | Coordination | Fusion


@dataclass(frozen=True)
class DictionaryEntry:
    form: str
    entry: Symbol


@dataclass(frozen=True)
class Clause:
    """A plain Prolog clause."""

    head: Compound
    body: Term
    place: Place


class Predicate(NamedTuple):
    """``name/arity`` in a directive."""

    name: str
    arity: int
    place: Place


@dataclass(frozen=True)
class WordList:
    place: Place
    entries: tuple[str, ...]
    """Each with one space between its words."""
    rows: tuple[dict[str, str], ...] = ()
    """If its file has columns, the features of each entry."""

    @property
    def columns(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for row in self.rows for name in row))


@dataclass
class Grammar:
    """All that a file and the files it includes say. The first source is the file itself."""

    sources: list[Source] = field(default_factory=list)
    includes: dict[Source, list[Source]] = field(default_factory=dict)
    included_at: dict[Place, Source] = field(default_factory=dict)
    declared: list[tuple[str, Name]] = field(default_factory=list)
    """Each name that a declaration gives, with that declaration's own name."""
    heads: list[Symbol] = field(default_factory=list)
    """The head of each definition as it was read, even if another file has replaced it."""
    list_files: list[Source] = field(default_factory=list)
    lists: dict[str, WordList] = field(default_factory=dict)
    composed: set[str] = field(default_factory=set)
    """The symbols of which a file has said how its rules meet the included ones."""
    definitions: list[Definition] = field(default_factory=list)
    basic_words: list[Symbol] = field(default_factory=list)
    dictionary: list[DictionaryEntry] = field(default_factory=list)
    clauses: list[Clause] = field(default_factory=list)
    as_prolog: dict[Place, Callable[[], Term | None]] = field(default_factory=dict)
    """By the place of its head, a way to read each ``-->`` rule as Prolog would, if it can."""
    operators: tuple[Operator, ...] = ()
    libraries: list[str] = field(default_factory=list)
    dynamic: list[Predicate] = field(default_factory=list)
    tabled: list[Predicate] = field(default_factory=list)
    language: Name | None = None
    tagset: Name | None = None
    start: Name | None = None
    readings: Name | None = None
    chunks: list[tuple[str, Name]] = field(default_factory=list)
    phrases: list[tuple[str, Name]] = field(default_factory=list)
    agreement: list[Name] | None = None
    shared: list[Name] | None = None
    additive: list[Name] | None = None
    longest: list[Name] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    unreadable: set[str] = field(default_factory=set)
    """The names in clauses that could not be read, which later checks should not blame again."""


def parts(element: Element) -> tuple[Element, ...]:
    """The elements directly inside ``element``."""
    match element:
        case Sequence(items) | Choice(items):
            return items
        case Conditional(conditions, branches):
            return conditions + branches
        case Optional(body) | Repeat(body) | Lookahead(body):
            return (body,)
        case _:
            return ()


def walk(element: Element) -> Iterator[Element]:
    yield element
    for part in parts(element):
        yield from walk(part)


def symbols(element: Element) -> list[Symbol]:
    return [inner for inner in walk(element) if isinstance(inner, Symbol)]


def is_check(element: Element) -> bool:
    """Whether ``element`` by its nature reads no word."""
    return isinstance(element, Goal | Cut | Then | Lookahead)


def is_cut(element: Element) -> bool:
    """Whether ``element`` is a cut, or a procedure call that holds one."""
    if isinstance(element, Goal):
        return Compound("!") in terms.subterms(element.term)
    return isinstance(element, Cut)


def with_parts(element: Element, change: Callable[[Element], Element]) -> Element:
    """``element`` with ``change`` applied to each body or branch directly inside it."""
    match element:
        case Sequence(items):
            return sequence(*map(change, items))
        case Choice(branches) | Conditional(_, branches):
            return replace(element, branches=tuple(map(change, branches)))
        case Optional(body) | Repeat(body) | Lookahead(body):
            return replace(element, body=change(body))
        case _:
            return element


def rewrite(element: Element, change: Callable[[Symbol], Element]) -> Element:
    """``element`` with each symbol replaced."""
    if isinstance(element, Symbol):
        return change(element)
    return with_parts(element, lambda part: rewrite(part, change))


def renamed(element: Element, rename: Callable[[Variable], Variable]) -> Element:
    """``element`` with each variable replaced."""

    def goal(old: Goal) -> Goal:
        return replace(old, term=terms.renamed(old.term, rename))

    def test(old: Test) -> Test:
        if old.term:
            return replace(old, term=terms.renamed(old.term, rename))
        return replace(old, values=rename(old.values)) if isinstance(old.values, Variable) else old

    match element:
        case Symbol(arguments=arguments, tests=tests, label=label):
            arguments = tuple(terms.renamed(argument, rename) for argument in arguments)
            label = label and rename(label)
            return replace(element, arguments=arguments, tests=tuple(map(test, tests)), label=label)
        case Goal():
            return goal(element)
        case Repeat(shared=shared):
            element = replace(element, shared=tuple(map(rename, shared)))
        case Conditional(conditions):
            element = replace(element, conditions=tuple(map(goal, conditions)))
    return with_parts(element, lambda part: renamed(part, rename))


def sequence(*elements: Element) -> Element:
    """The elements one after another, with no sequence inside a sequence."""
    items = tuple(item for element in elements for item in items_of(element))
    return items[0] if len(items) == 1 else Sequence(items)


def items_of(element: Element) -> tuple[Element, ...]:
    return element.items if isinstance(element, Sequence) else (element,)


def variables(element: Element) -> list[str]:
    """The name of each occurrence of a named variable."""
    return terms.variables(*terms_in(element))


def terms_in(element: Element) -> list[Term]:
    """Its goals, arguments, labels, and what its tests unify with."""
    found: list[Term] = []
    for inner in walk(element):
        if isinstance(inner, Goal):
            found.append(inner.term)
        elif isinstance(inner, Symbol):
            found += inner.arguments
            found += (test.values for test in inner.tests if isinstance(test.values, Variable))
            found += (test.term for test in inner.tests if test.term)
            found += [inner.label] if inner.label else []
    return found


def procedure_calls(grammar: Grammar) -> list[Goal]:
    elements = (inner for definition in grammar.definitions for inner in walk(body_of(definition)))
    return [element for element in elements if isinstance(element, Goal)]


def procedure_keys(grammar: Grammar) -> set[Key]:
    """The name and the arity of each procedure that the grammar defines or declares."""
    keys = {(clause.head.name, len(clause.head.arguments)) for clause in grammar.clauses}
    return keys | {(name, arity) for name, arity, _ in grammar.dynamic}


def called_names(grammar: Grammar) -> set[str]:
    return {term.name for term in called_terms(grammar)}


def called_terms(grammar: Grammar) -> list[Compound]:
    """All that the grammar's goals and clauses may call, through ``call`` or ``maplist`` too."""
    bodies = [goal.term for goal in procedure_calls(grammar)]
    bodies += [clause.body for clause in grammar.clauses]
    return [term for term in terms.subterms(*bodies) if isinstance(term, Compound)]


def calls(rules: list[Rule]) -> dict[Key, list[Key]]:
    """The phrases that each symbol's rules mention, once its words are marked as such."""
    found: dict[Key, list[Key]] = {}
    for rule in rules:
        inside = (symbol.key for symbol in symbols(rule.body) if not symbol.lexical)
        found.setdefault(rule.head.key, []).extend(inside)
    return found


def with_symbols(definition: Definition, change: Callable[[Symbol], Symbol]) -> Definition:
    """``definition`` with each symbol replaced, its head too."""
    head = change(definition.head)
    match definition:
        case Rule(_, body, category):
            return Rule(head, rewrite(body, change), category and head.term)
        case Coordination(_, conjunct, closed, conjunction):
            joint = conjunction and rewrite(conjunction, change)
            return Coordination(head, change(conjunct), closed, joint)
        case Fusion(_, members):
            return Fusion(head, tuple(map(change, members)))


def body_of(definition: Definition) -> Element:
    """All that a rule or meta-rule refers to."""
    match definition:
        case Rule():
            return definition.body
        case Coordination():
            return sequence(definition.conjunct, definition.conjunction or NOTHING)
        case Fusion():
            return Choice(definition.members)
