"""Random grammars with every construct of SUG, their text, and sentences drawn from them."""

from functools import cache
from itertools import chain, islice

from sug_model import DICTIONARY, LISTS, Grammar, Rule, Symbol, Test, symbols
from sug_oracle import fits

FORMS = [*DICTIONARY, "P"]
LONGEST = 8
NUMBERS = ("plural", "singular")
FEATURE_TESTS = [
    *(Test("number", operator, (n,)) for n in NUMBERS for operator in ("=", "\\=")),
    *[Test("number", "=", "Num"), Test("gender", "=", "Gen")] * 3,
    Test("gender", "=", ("feminine", "masculine")),
    Test("kind", "=", ("long",)),
    Test("kind", "\\=", ("long",)),
    Test("kind", "\\=", ("long", "other", "short")),
    Test("lemma", "=", ("one",)),
    Test("lemma", "=", ("one", "q", "two")),
    Test("lemma", "\\=", ("one", "two")),
    Test("lemma", "=", ("@lemmas",)),
    Test("lemma", "\\=", ("/t.+/",)),
]
FORM_TESTS = [
    *(Test("form", "=", forms) for forms in [("p",), ("s",), (",",), ("p", "q"), ("q", "r", "t")]),
    Test("form", "\\=", ("p",)),
    Test("form", "=", ("/[p-q]/", "t")),
    Test("form", "=", ("@forms",)),
    Test("form", "==", ("@forms",)),
    Test("form", "==", ("P", "s")),
    Test("form", "\\==", ("/[a-q]/",)),
]
BOUNDS = [*[(0, None)] * 4, (1, None), (1, None), (0, 2), (1, 2), (2, 2), (2, None)]
NOTHING = ("sequence",)


class Generator:
    """Rules call only later ones until they have read a word, but for one planned cycle."""

    def __init__(self, rng):
        self.rng, self.chance = rng, lambda share: rng.random() < share
        self.names = [f"n{i}" for i in range(rng.randint(2, 5))]
        # With few categories and tests, rules compete for the same words. And a construct shows its
        # faults only where there is much of it, so each grammar has one that it favours.
        self.categories, self.strictness = rng.choice([("aabc", 1), ("aab", 0.4), ("aaab", 0.15)])
        self.favourite = rng.choice(["argument", "fusion", "longest", None, None])
        self.arity = {n: int(n != "n0" and self.often("argument", 0.2)) for n in self.names}
        self.spliced = {name for name in self.names[1:] if self.chance(0.25)}
        first = rng.randrange(len(self.names))
        self.cycle = self.names[first : first + rng.choice([0, 0, 0, 0, 1, 1, 2])]
        plain = [name for name in self.names[:-1] if name not in {*self.cycle, *self.spliced}]
        self.meta = {name for name in plain if not self.arity[name] and self.chance(0.35)}
        if self.favourite == "fusion" and "n0" in plain:
            self.meta = {"n0"}

    def often(self, construct, share):
        return self.chance(0.7 if construct == self.favourite else share)

    def grammar(self):
        rules = {name: self.rules(name, self.names[i + 1 :]) for i, name in enumerate(self.names)}
        longest = {n for n in self.names[1:] if n not in self.cycle and self.often("longest", 0.1)}
        return Grammar(rules, longest, set(self.cycle), ("number",) * self.chance(0.2))

    def rules(self, name, later):
        rng, later = self.rng, [other for other in later if not {name, other} <= set(self.cycle)]
        if name in self.meta:
            kind = rng.choice(["fusion", "fusion", "coordinated", "coordinated", "juxtaposition"])
            kind = "fusion" if self.favourite == "fusion" else kind
            members = rng.sample(later, min(len(later), 3 if kind == "fusion" else 1))
            given = ["_", "_", *NUMBERS]
            return [(kind, *(Symbol(m, (rng.choice(given),) * self.arity[m]) for m in members))]
        bodies = [self.body(later, name not in self.cycle) for _ in range(rng.randint(1, 3))]
        if self.chance(0.4):  # Rules that begin alike, here or in other members of a fusion.
            self.opening = getattr(self, "opening", None) or self.element([], 1, False)
            opening = self.element(later, 1, False) if self.chance(0.5) else self.opening
            bodies = [("sequence", opening, *body[1:]) for body in bodies]
        if name in self.cycle:
            corner = self.phrase([self.cycle[self.cycle.index(name) - 1]])
            grows = [self.word()] if name == self.cycle[-1] or self.chance(0.5) else []
            tail = [self.element(self.names[1:], 1, False)] if grows and self.chance(0.6) else []
            tail += [self.word()] if tail and name == "n0" else []
            bodies.insert(rng.randint(0, len(bodies)), ("sequence", corner, *grows, *tail))
        return [self.rule(name, body) for body in bodies]

    def rule(self, name, body):
        arguments = (self.rng.choice(["Num", "Num", "_", *NUMBERS, *NUMBERS]),) * self.arity[name]
        stated = (Test("number", "=", ("plural",)),) * self.chance(0.08)
        items, place = list(body[1:]), self.rng.randrange(len(body) - 1)
        if self.chance(0.4):
            items[place] = with_head(items[place])
        arrow = "-->" if name in self.spliced else "++>"
        return Rule(arrow, ("sequence", *items), arguments, stated)

    def body(self, later, may_cut):
        rng = self.rng
        items = [self.element(later, 2, may_cut) for _ in range(rng.choice([1, 1, 2, 2, 3]))]
        if self.chance(0.2):
            built = [name for name in later if name not in self.spliced]
            labelled = self.phrase(built) if built and self.chance(0.6) else self.word()
            use = rng.choice(
                [
                    ("conditional", "Label", self.element(later, 1, may_cut), self.word()),
                    ("goal", "feature", "Label", rng.choice(NUMBERS)),
                    ("goal", "words", "Label", rng.randint(1, 2)),
                    ("goal", "slots", "Label", rng.randint(1, 2)),
                ]
            )
            items += [("optional", labelled._replace(label="Label")), use]
        if self.chance(0.1):
            goal = ("goal", rng.choice(["=", "\\=="]), "Num", rng.choice(NUMBERS))
            items.insert(rng.randint(0, len(items)), goal)
        if self.often("longest", 0):
            items.append(("repeat", 0, None, ("sequence", self.word())))
        if may_cut and self.chance(0.4 if self.favourite == "fusion" else 0.2):
            items.insert(rng.randint(0, len(items)), ("cut",))
        return ("sequence", *items)

    def element(self, names, depth, may_cut):
        def inner(names=names, may_cut=may_cut):
            return self.element(names, depth - 1, may_cut)

        def repeat():
            least, most = self.rng.choice(BOUNDS)
            items = [self.word(), *[inner(self.names[1:], not least)] * self.chance(0.4)]
            items += [("cut",)] * (not least and self.chance(0.25))
            if least and has_cut(items):
                items = items[:1]
            return "repeat", least, most, ("sequence", *items)

        makers = [self.word] * 3 + [lambda: self.phrase(names)] * 4 * bool(names)
        if depth:
            makers += [
                lambda: ("optional", inner()),
                lambda: ("choice", inner(), inner()),
                lambda: ("choice", inner(), NOTHING),
                lambda: ("sequence", self.word(), inner(self.names[1:])),
                lambda: ("ahead", self.chance(0.5), inner(may_cut=True)),
                *[repeat] * 2,
                *[lambda: ("choice", ("sequence", ("cut",), inner()), inner())] * may_cut,
                *[lambda: ("choice", ("sequence", inner(), ("cut",)), inner())] * may_cut,
            ]
        return self.rng.choice(makers)()

    def word(self):
        if self.chance(0.7):
            tests = self.tests(0.35, FEATURE_TESTS + FORM_TESTS[3:])
            return Symbol(self.rng.choice(self.categories), (), tests, "~" * self.chance(0.2))
        tests = (*self.tests(0.7, FORM_TESTS)[:1], *self.tests(0.1, FEATURE_TESTS))
        return Symbol("word", (), tests)

    def phrase(self, names):
        name = self.rng.choice(names)
        arguments = (self.rng.choice(["Num", "Num", "Num", "_", *NUMBERS]),) * self.arity[name]
        return Symbol(name, arguments, self.tests(0.2, FEATURE_TESTS), "~" * self.chance(0.2))

    def tests(self, share, choices):
        share *= self.strictness
        return tuple(self.rng.sample(choices, self.chance(share) + self.chance(share / 5)))


def has_cut(items):
    return "'cut'" in repr(items)


def with_head(element):
    if isinstance(element, Symbol):
        return element._replace(mark=element.mark + "^")
    if element[0] in ("optional", "choice"):
        return (element[0], with_head(element[1]), *element[2:])
    if element[0] == "repeat" and element[1]:
        return (*element[:3], ("sequence", with_head(element[3][1]), *element[3][2:]))
    return element


# Sentences


def sentences(rng, grammar, number):
    """Distinct ones. Most are derived from the rules, with no regard to agreement or cuts."""
    found = {}
    for _ in range(3 * number):
        forms = list(islice(derived(rng, grammar, Symbol("n0"), 5), LONGEST + 1))
        if rng.random() < 0.15 or not forms:
            forms.insert(rng.randint(0, len(forms)), rng.choice(FORMS))
        if len(forms) <= LONGEST:
            found[tuple(forms)] = None
        if len(found) == number:
            break
    return list(map(list, found))


def derived(rng, grammar, element, depth):
    def inner(*elements, depth=depth):
        return (form for part in elements for form in derived(rng, grammar, part, depth))

    if isinstance(element, Symbol) and element.name not in grammar.rules:
        if any("@forms" in test.values for test in element.tests) and rng.random() < 0.5:
            return rng.choice(LISTS["forms"]).split()
        return [rng.choice(fitting(element))]
    if isinstance(element, Symbol):
        rule = rng.choice(grammar.rules[element.name])
        return (
            inner(rule.body if isinstance(rule, Rule) else rule, depth=depth - 1) if depth else []
        )
    match element:
        case "sequence", *items:
            return inner(*items)
        case ("choice" | "fusion", *branches) | ("conditional", _, *branches):
            return inner(rng.choice(branches))
        case "optional", body:
            return inner(*[body] * rng.randint(0, 1))
        case "repeat", least, _, body:
            return inner(*[body] * (least + rng.choice([0, 0, 1, 1, 2, 3])))
        case "coordinated" | "juxtaposition" as kind, member:
            last = [["y"], ["o"], [",", "y"]] if kind == "coordinated" else [[","]]
            joints = rng.choice([[], [rng.choice(last)], [[","], rng.choice(last)]])
            return chain(inner(member), *(chain(joint, inner(member)) for joint in joints))
    return []


@cache
def fitting(symbol):
    return [form for form in FORMS if may_be(form, symbol)] or FORMS


def may_be(form, symbol):
    return any(
        symbol.name in ("word", category)
        and all(
            fits(test, {"form": form, "lemma": form, **stated}[test.name])
            for test in symbol.tests
            if test.name in ("form", "lemma", *stated) and not isinstance(test.values, str)
        )
        for category, stated in DICTIONARY[form.lower()] or [("word", {})]
    )


# Text


def files(rng, grammar):
    """The text of main.sug, which gets the grammar by changing one symbol of base.sug."""
    base = [":- tagset(none).", ":- start(n0).", f":- shared([{', '.join(grammar.shared)}])."]
    base += (f":- longest({name})." for name in grammar.longest)
    base += [":- list(forms, 'forms.txt').", f":- list(lemmas, {LISTS['lemmas']})."]
    for form, entries in DICTIONARY.items():
        for category, stated in entries:
            values = ", ".join(f"{name}={value}" for name, value in stated.items())
            base.append(f"isWord({form}, {category}[{values}]).")
    rules = {name: [clause(name, rule) for rule in own] for name, own in grammar.rules.items()}
    name = rng.choice(list(rules))
    (first, *others), model = rules[name], grammar.rules[name][0]
    decoy = f"{name}{'(_)' * len(model.arguments) if isinstance(model, Rule) else ''} ++> [_], [o]"
    changes = [
        ([decoy], [f":- replace({name})", first, *others]),
        ([decoy, *others], [f":- replace({decoy})", first]),
        ([first, decoy, *others], [f":- drop({decoy})"]),
        *[(others, [f":- before({name})", first])] * bool(others),
        *[([first], [f":- after({name})", *others])] * bool(others),
        *[([first, *others], [f":- local({name})", decoy])] * is_nameless(grammar, name),
    ]
    rules[name], main = rng.choice(changes)
    main.insert(rng.randint(0, len(main)), ":- include(base)")
    base += (f"{text}." for own in rules.values() for text in own)
    return {
        "main.sug": "".join(f"{text}.\n" for text in main),
        "base.sug": "\n".join(base),
        "forms.txt": "\n".join(LISTS["forms"]),
    }


def is_nameless(grammar, name):
    """Whether no tree shows the name, which `local` changes."""
    return all(isinstance(rule, Rule) and rule.arrow == "-->" for rule in grammar.rules[name])


def clause(name, rule):
    if isinstance(rule, Rule):
        head = Symbol(name, rule.arguments, rule.stated)
        return f"{written(head)} {rule.arrow} {written(rule.body)}"
    members = ", ".join(map(written, symbols(rule)))
    return (
        f"fusion({name}, [{members}])" if rule[0] == "fusion" else f"{rule[0]}({name}, {members})"
    )


def written(element):
    match element:
        case Symbol():
            return written_symbol(element)
        case "sequence", *items:
            return f"({', '.join(map(written, items))})" if items else "[]"
        case "choice", *branches:
            return f"<# {', '.join(map(written, branches))} #>"
        case "optional", body:
            return f"<< {written(body)} >>"
        case "conditional", label, if_absent, otherwise:
            return f"<## (var({label}), {written(if_absent)}), (_, {written(otherwise)}) ##>"
        case "repeat", least, most, body:
            sign = "*+"[least] if most is None and least < 2 else f"{{{least},{most or ''}}}"
            return f"({written(body)}{sign})"
        case "ahead", is_wanted, body:
            return ("(& " if is_wanted else "(\\+ ") + written(body) + ")"
        case ("cut",):
            return "!"
        case "goal", name, left, right:
            return f"{{ {written_goal(name, left, right)} }}"


def written_symbol(symbol):
    name, arguments, tests, mark, label = symbol
    text = name + "".join(f"({argument})" for argument in arguments)
    text += f"[{', '.join(t.name + t.operator + values(t) for t in tests)}]" if tests else ""
    if name == "word" and [test[:2] for test in tests] in ([], [("form", "=")]):
        text = f"[{values(tests[0]) if tests else '_'}]"
    return f"{label} : {mark}{text}" if label else mark + text


def written_goal(name, left, right):
    if name == "feature":
        return f"feature({left}, number, {right})"
    if name in ("words", "slots"):
        return f"{name}({left}, [{', '.join('_' * right)}])"
    return f"{left} {name} {right}"


def values(test):
    if isinstance(test.values, str):
        return test.values
    return "|".join(value if value[0] in "@/" else f"'{value}'" for value in test.values)
