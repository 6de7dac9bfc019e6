"""Learning which words a corpus joins."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from pysupp.core.progress import track
from pysupp.core.records import Token
from pysupp.language import Language
from pysupp.language.orthography import Multiwords
from pysupp.model.batching import folds
from pysupp.tokenizing.joiner import Joiner, Learned
from pysupp.tokenizing.names import FIRST, LONGEST_LINK
from pysupp.tokenizing.proposals import Tables, matches

_EPOCHS = 8
_MARGIN = 8
_LEAST_USES_OF_A_LINK = 3
# A word's place in a name, by whether it is the first and the last. Stored weights use these.
_PLACES = {(True, True): "A", (True, False): FIRST, (False, True): "i", (False, False): "e"}
_LONGEST_SEEN_ONCE = 4  # A longer one is likelier a quotation than an expression.

_Patterns = Sequence[tuple[str, ...]]


class _Text(NamedTuple):
    """A sentence with its multiwords taken apart, and the tokens with the words that each spans."""

    forms: list[str]
    keys: list[str]
    tokens: dict[tuple[int, int], Token]
    names: set[tuple[int, int]]


def train(corpus: Iterable[Sequence[Token]], language: Language) -> Learned:
    joiner, rules = Joiner(language), language.orthography.multiwords or Multiwords()
    contracted = rules.contracted | {short: word for word, short in rules.contracted.items()}
    listed = [tuple(map(joiner.key, expression.split("_"))) for expression in sorted(rules.fixed)]
    texts = [_taken_apart(sentence, joiner, language) for sentence in corpus]
    lessons: list[tuple[Sequence[str], int]] = []
    for start, end in track(folds(len(texts), 5), "Studying multiwords"):
        # As if this part were new text.
        tables = _tables(texts[:start] + texts[end:], listed, contracted)
        lessons += [x for text in texts[start:end] for x in _lessons(joiner, tables, text)]
    return Learned(_tables(texts, listed, contracted), _averaged_perceptron(lessons))


def _taken_apart(sentence: Sequence[Token], joiner: Joiner, language: Language) -> _Text:
    pieces = [[part for part in word.form.split("_") if part] or [word.form] for word in sentence]
    forms = [form for piece in pieces for form in piece]
    tokens = dict(zip(pairwise(accumulate(map(len, pieces), initial=0)), sentence, strict=True))
    names = {
        span
        for span, token in tokens.items()
        if any(entry.features.get("type") == "proper" for entry in language.tagset.entries(token))
    }
    return _Text(forms, joiner.keys(forms), tokens, names)


def _tables(texts: Sequence[_Text], listed: _Patterns, contracted: Mapping[str, str]) -> Tables:
    names = Counter(
        ("_".join(text.keys[start:end]), text.tokens[start, end].tag)
        for text in texts
        for start, end in sorted(text.names)
    )
    openers = Counter((name.partition("_")[0], tag) for name, tag in names if "_" in name)
    multiwords = _multiwords(texts, listed, contracted)
    return Tables(multiwords, _links(texts), _usage(texts), _usual(names), _usual(openers))


def _usual(counts: Counter[tuple[str, str]]) -> dict[str, str]:
    """Each name's commonest tag. The first in order, which tells no kind, is the last resort."""
    least = min((tag for _, tag in counts), default="")
    ranked = sorted(counts, key=lambda pair: (pair[1] != least, counts[pair]))
    return dict(sorted(dict(ranked).items()))


def _multiwords(
    texts: Sequence[_Text], listed: _Patterns, contracted: Mapping[str, str]
) -> dict[str, str]:
    joined = Counter(
        tuple(text.keys[start:end])
        for text in texts
        for start, end in text.tokens
        if end - start > 1 and (start, end) not in text.names
    )
    counts = {k: n for k, n in joined.items() if n > 1 or len(k) <= _LONGEST_SEEN_ONCE}
    counts = dict.fromkeys(listed, 0) | counts
    for keys, count in list(counts.items()):
        if keys[-1] in contracted:
            counts.setdefault((*keys[:-1], contracted[keys[-1]]), count)
    patterns = {"_".join(keys[:end]): "" for keys in counts for end in range(2, len(keys))}
    patterns |= {"_".join(keys): "?" for keys in counts}
    fixed = set(listed)
    apart = Counter(
        pattern
        for text in texts
        for start, end, pattern in matches(patterns, text.keys)
        if not _within_a_token(text, start, end)
    )
    for keys, count in counts.items():
        pattern = "_".join(keys)
        share = 8 * count // max(count + apart[pattern], 1)
        is_possible = 20 * count > apart[pattern] or not apart[pattern]
        patterns[pattern] = f"{share}/{min(count, 4)}{'*' * (keys in fixed)}" if is_possible else ""
    return patterns


def _links(texts: Sequence[_Text]) -> dict[str, int]:
    links: Counter[str] = Counter()
    for text in texts:
        for start, end in (span for span in text.tokens if span[1] - span[0] > 2):
            capitals = (at for at in range(start, end) if text.forms[at][0].isupper())
            between = (text.keys[left + 1 : right] for left, right in pairwise(capitals))
            links.update("_".join(keys) for keys in between if 0 < len(keys) <= LONGEST_LINK)
    return {
        link: count
        for link, count in links.most_common()
        if count >= _LEAST_USES_OF_A_LINK and link[0].isalpha()
    }


def _usage(texts: Sequence[_Text]) -> dict[str, str]:
    classes: Counter[tuple[str, str]] = Counter()
    places: defaultdict[str, set[str]] = defaultdict(set)
    for text in texts:
        for (start, end), token in text.tokens.items():
            if (start, end) in text.names:
                for at in (at for at in range(start, end) if text.forms[at][0].isupper()):
                    places[text.keys[at]].add(_PLACES[at == start, at == end - 1])
            elif end - start == 1:
                classes[text.keys[start], token.tag[:2].lower()] += 1
    usual = {word: name for (word, name), _ in reversed(classes.most_common())}
    return {
        word: f"{usual.get(word, ''):2}{''.join(sorted(places.get(word, ())))}"
        for word in sorted({*usual, *places})
    }


def _within_a_token(text: _Text, start: int, end: int) -> bool:
    return any(first <= start and end <= last for first, last in text.tokens)


def _lessons(joiner: Joiner, tables: Tables, text: _Text) -> Iterator[tuple[Sequence[str], int]]:
    """The features of each proposal, with 1 if it is right and -1 if it is wrong."""
    taken: set[int] = set()
    for start, end, whole, features, _ in joiner.proposals(tables, text.forms):
        if taken.isdisjoint(range(start, end)):
            right = (start, end) in text.tokens if whole else _within_a_token(text, start, end)
            taken.update(range(start, end) if whole and right else ())
            yield features, 1 if right else -1


def _averaged_perceptron(lessons: Sequence[tuple[Sequence[str], int]]) -> dict[str, int]:
    weights: Counter[str] = Counter()
    summed: Counter[str] = Counter()
    draw = random.Random(0).random  # The one method whose stream Python promises to keep.
    order = [lesson for _ in range(_EPOCHS) for lesson in sorted(lessons, key=lambda _: draw())]
    for step, (features, answer) in enumerate(order):
        if answer * sum(weights.get(feature, 0) for feature in features) <= _MARGIN:
            for feature in features:
                weights[feature] += answer
                summed[feature] += answer * (len(order) - step)
    tenths = {feature: round(10 * total / len(order)) for feature, total in summed.items()}
    return {feature: weight for feature, weight in sorted(tenths.items()) if weight}
