"""A tiny interpreter of SUG, and random grammars for it. It shares no code with the translator.

An element is a tuple that begins with its kind. A word is (form, [(category, number), ...]), and
a number of None is unstated.
"""

from itertools import product

CATEGORIES = ("a", "b", "c")
DICTIONARY = {
    "p": [("a", "singular")],
    "q": [("b", "plural")],
    "r": [("c", None)],
    "s": [("a", "plural"), ("b", "singular")],
    ",": [],
    "y": [],
}


def parses(grammar, start, forms):
    """Every tree of `start` over all of `forms`, in order."""
    return [slots for slots, end in phrase(grammar, start, forms, 0) if end == len(forms)]


def phrase(grammar, name, forms, at):
    for kind, *rest in grammar[name]:
        if kind == "fusion":
            body = ("choice", [("phrase", member) for member in rest[0]])
        elif kind in ("coordinated", "juxtaposition"):
            yield from (([(name, s)], end) for s, end in listed(grammar, kind, rest[0], forms, at))
            continue
        else:
            body = rest[0]
        for slots, end, labels in match(grammar, body, forms, at, frozenset()):
            if slots is not None:
                yield (slots if kind == "-->" else [(name, slots)]), end
            if "!" in labels:
                return


def listed(grammar, kind, member, forms, at, closed=True):
    joints = [[",", "y"], ["y"], [","]] if kind == "coordinated" else [[","]]
    for first, end in phrase(grammar, member, forms, at):
        for joint in joints:
            if forms[end : end + len(joint)] == joint:
                closes = "y" in joint or kind == "juxtaposition"
                for rest, last in listed(grammar, kind, member, forms, end + len(joint), closes):
                    yield first + [("word", form) for form in joint] + rest, last
        if closed:
            yield first, end


def match(grammar, element, forms, at, labels):
    """Solutions (slots, end, bound labels). After a cut comes a last one with no slots and "!"."""
    kind, *rest = element
    form = forms[at] if at < len(forms) else None
    if kind == "category":
        for category, number in DICTIONARY.get(form, ()):
            if category == rest[0] and (None in (number, rest[1]) or number == rest[1]):
                yield [(category, form)], at + 1, labels
    elif kind == "terminal":
        if form is not None and rest[0] in (None, form):
            yield [("word", form)], at + 1, labels
    elif kind == "phrase":
        yield from ((slots, end, labels) for slots, end in phrase(grammar, rest[0], forms, at))
    elif kind == "choice":
        for branch in rest[0]:
            yield from match(grammar, branch, forms, at, labels)
    elif kind == "optional":
        label, body = rest
        for slots, end, bound in match(grammar, body, forms, at, labels):
            yield slots, end, bound | {label}
        yield [("empty", None)], at, labels
    elif kind == "conditional":
        label, if_absent, otherwise = rest
        yield from match(grammar, otherwise if label in labels else if_absent, forms, at, labels)
    elif kind == "repeat":
        yield from match(grammar, ("sequence", [rest[0], element]), forms, at, labels)
        yield [], at, labels
    elif kind == "ahead":
        if any(match(grammar, rest[1], forms, at, labels)) == rest[0]:
            yield [], at, labels
    elif kind == "cut":
        yield [], at, labels
        yield None, at, labels | {"!"}
    else:
        yield from sequence(grammar, rest[0], forms, at, labels)


def sequence(grammar, items, forms, at, labels):
    if not items:
        yield [], at, labels
        return
    for first, middle, bound in match(grammar, items[0], forms, at, labels):
        if first is None:
            yield None, at, bound
            return
        for rest, end, last in sequence(grammar, items[1:], forms, middle, bound):
            yield (None if rest is None else first + rest), end, last
            if rest is None:
                return


def random_grammar(rng, with_fusion):
    """Rules call only later ones until they have read a word, so none is left-recursive."""
    names = [f"n{i}" for i in range(rng.randint(2, 5))]
    grammar = {}

    def word():
        if rng.random() < 0.7:
            return (
                "category",
                rng.choice(CATEGORIES),
                rng.choice([None, None, "singular", "plural"]),
            )
        return "terminal", rng.choice([None, "p", "s", ","])

    def element(callable_names, depth):
        def inner():
            return element(callable_names, depth - 1)

        makers = [
            word,
            word,
            *[lambda: ("phrase", rng.choice(callable_names))] * 2 * bool(callable_names),
        ]
        if depth:
            makers += [
                lambda: ("optional", None, inner()),
                lambda: ("choice", [inner(), inner()]),
                lambda: ("choice", [inner(), ("sequence", [])]),
                lambda: ("sequence", [word(), element(names[1:], depth - 1)]),
                lambda: ("repeat", ("sequence", [word(), inner()][: rng.randint(1, 2)])),
                lambda: ("ahead", rng.random() < 0.5, inner()),
                lambda: ("ahead", True, ("sequence", [word(), ("ahead", False, inner())])),
            ]
        return rng.choice(makers)()

    def body(later):
        items = [element(later, 2) for _ in range(rng.randint(1, 2))]
        if with_fusion:
            items.insert(0, ("optional", None, ("category", "a", None)))
        if rng.random() < 0.25:
            items += [("optional", "L", word()), ("conditional", "L", element(later, 1), word())]
        if rng.random() < 0.2 and not with_fusion:
            items.insert(rng.randint(0, len(items)), ("cut",))
        return "sequence", items

    for i, name in reversed(list(enumerate(names))):
        later = names[i + 1 :]
        built = [n for n in later if grammar[n][0][0] != "-->"]
        if built and with_fusion and rng.random() < 0.6:
            grammar[name] = [("fusion", rng.sample(built, rng.randint(1, len(built))))]
        elif built and rng.random() < 0.3:
            grammar[name] = [(rng.choice(["coordinated", "juxtaposition"]), rng.choice(built))]
        else:
            arrow = "-->" if i and rng.random() < 0.3 else "++>"
            grammar[name] = [(arrow, body(later)) for _ in range(rng.randint(1, 3))]
    return grammar


def sentences(rng):
    short = [list(forms) for size in (1, 2) for forms in product(DICTIONARY, repeat=size)]
    return short + [rng.choices([*DICTIONARY, *"psq"], k=rng.randint(3, 5)) for _ in range(40)]


def source(grammar):
    lines = [":- tagset(none).", ":- start(n0)."]
    for form, entries in DICTIONARY.items():
        lines += (f"isWord({form}, {written(('category', *entry))})." for entry in entries)
    for name, rules in grammar.items():
        for kind, rest in rules:
            if kind in ("++>", "-->"):
                lines.append(f"{name} {kind} {written(rest)}.")
            else:
                members = f"[{', '.join(rest)}]" if kind == "fusion" else rest
                lines.append(f"{kind}({name}, {members}).")
    return "\n".join(lines)


def written(element):
    match element:
        case "category", name, number:
            return f"{name}[number={number}]" if number else name
        case "terminal", form:
            return f"['{form}']" if form else "[_]"
        case "phrase", name:
            return name
        case "choice", branches:
            return f"<# {', '.join(map(written, branches))} #>"
        case "optional", label, body:
            return f"<< {f'{label} : ' if label else ''}{written(body)} >>"
        case "conditional", label, if_absent, otherwise:
            return f"<## (var({label}), {written(if_absent)}), (_, {written(otherwise)}) ##>"
        case "repeat", body:
            return f"({written(body)}*)"
        case "ahead", wanted, body:
            return ("(& " if wanted else "(\\+ ") + written(body) + ")"
        case ("cut",):
            return "!"
        case "sequence", items:
            return f"({', '.join(map(written, items))})" if items else "[]"
