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
from pysupp.tokenizing.joiner import Joiner, JoinerModel
from pysupp.tokenizing.names import FIRST, LONGEST_LINK
from pysupp.tokenizing.proposals import Tables, matches

_EPOCHS = 8
_FOLDS = 5
_MARGIN = 8
_WORST_ODDS = 20  # A run of words that is this much oftener apart than joined is never proposed.
_LEAST_USES_OF_A_LINK = 3
# A word's place in a name, by whether it is the first and the last. Stored weights use these.
_PLACES = {(True, True): "A", (True, False): FIRST, (False, True): "i", (False, False): "e"}
_LONGEST_SEEN_ONCE = 4  # A longer one is likelier a quotation than an expression.

_Patterns = Sequence[tuple[str, ...]]


class _SplitSentence(NamedTuple):
    """A sentence with its multiwords taken apart, and its tokens and names by their spans."""

    forms: list[str]
    keys: list[str]
    tokens: dict[tuple[int, int], Token]
    names: set[tuple[int, int]]


def train(corpus: Iterable[Sequence[Token]], language: Language) -> JoinerModel:
    joiner, rules = Joiner(language), language.orthography.multiwords or Multiwords()
    contracted = rules.contracted | {short: word for word, short in rules.contracted.items()}
    listed = [tuple(map(joiner.key, expression.split("_"))) for expression in sorted(rules.fixed)]
    texts = [_taken_apart(sentence, joiner, language) for sentence in corpus]
    instances: list[tuple[Sequence[str], int]] = []
    for start, end in track(folds(len(texts), _FOLDS), "Studying multiwords"):
        # As if this part were new text.
        tables = _tables(texts[:start] + texts[end:], listed, contracted)
        instances += [x for text in texts[start:end] for x in _instances(joiner, tables, text)]
    return JoinerModel(_tables(texts, listed, contracted), _averaged_perceptron(instances))


def _taken_apart(sentence: Sequence[Token], joiner: Joiner, language: Language) -> _SplitSentence:
    pieces = [[part for part in word.form.split("_") if part] or [word.form] for word in sentence]
    forms = [form for piece in pieces for form in piece]
    tokens = dict(zip(pairwise(accumulate(map(len, pieces), initial=0)), sentence, strict=True))
    names = {
        span
        for span, token in tokens.items()
        if any(entry.features.get("type") == "proper" for entry in language.tagset.entries(token))
    }
    return _SplitSentence(forms, joiner.keys(forms), tokens, names)


def _tables(
    texts: Sequence[_SplitSentence], listed: _Patterns, contracted: Mapping[str, str]
) -> Tables:
    names = Counter(
        ("_".join(text.keys[start:end]), text.tokens[start, end].tag)
        for text in texts
        for start, end in sorted(text.names)
    )
    openers = Counter((name.partition("_")[0], tag) for name, tag in names if "_" in name)
    return Tables(
        multiwords=_multiwords(texts, listed, contracted),
        links=_links(texts),
        uses=_word_uses(texts),
        names=_usual_tags(names),
        openers=_usual_tags(openers),
    )


def _usual_tags(counts: Counter[tuple[str, str]]) -> dict[str, str]:
    """Each name's commonest tag. One that tells a person from a place beats the plain one."""
    plain = min((tag for _, tag in counts), default="")  # np00000 sorts before np0000p.
    ranked = sorted(counts, key=lambda pair: (pair[1] != plain, counts[pair]))
    return dict(sorted(dict(ranked).items()))


def _multiwords(
    texts: Sequence[_SplitSentence], listed: _Patterns, contracted: Mapping[str, str]
) -> dict[str, str]:
    """Build ``Tables.multiwords``."""
    counts = _times_joined(texts, listed, contracted)
    patterns = {"_".join(keys[:end]): "" for keys in counts for end in range(2, len(keys))}
    patterns |= {"_".join(keys): "?" for keys in counts}  # Any grade makes ``matches`` find it.
    apart = Counter(
        pattern
        for text in texts
        for start, end, pattern in matches(patterns, text.keys)
        if not _within_a_token(text, start, end)
    )
    fixed = set(listed)
    for keys, count in counts.items():
        pattern = "_".join(keys)
        patterns[pattern] = _grade(count, apart[pattern], is_listed=keys in fixed)
    return patterns


def _times_joined(
    texts: Sequence[_SplitSentence], listed: _Patterns, contracted: Mapping[str, str]
) -> dict[tuple[str, ...], int]:
    """How often each multiword is joined. *A_costa_del* inherits the count of *a_costa_de*."""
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
    return counts


def _grade(joined: int, apart: int, is_listed: bool) -> str:
    """``6/3*`` means joined six times in eight, three times in all, and listed by the language."""
    if apart and apart >= _WORST_ODDS * joined:
        return ""
    grade = f"{8 * joined // max(joined + apart, 1)}/{min(joined, 4)}"
    return f"{grade}*" if is_listed else grade


def _links(texts: Sequence[_SplitSentence]) -> dict[str, int]:
    """Build ``Tables.links``."""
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


def _word_uses(texts: Sequence[_SplitSentence]) -> dict[str, str]:
    """Build ``Tables.uses``."""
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


def _within_a_token(text: _SplitSentence, start: int, end: int) -> bool:
    return any(first <= start and end <= last for first, last in text.tokens)


def _instances(
    joiner: Joiner, tables: Tables, text: _SplitSentence
) -> Iterator[tuple[Sequence[str], int]]:
    """The features of each proposal, with 1 if it is right and -1 if it is wrong."""
    taken: set[int] = set()
    for start, end, whole, features, _ in joiner.proposals(tables, text.forms, text.keys):
        if taken.isdisjoint(range(start, end)):
            right = (start, end) in text.tokens if whole else _within_a_token(text, start, end)
            if whole and right:
                taken.update(range(start, end))
            yield features, 1 if right else -1


def _averaged_perceptron(instances: Sequence[tuple[Sequence[str], int]]) -> dict[str, int]:
    """Learn a weight for each feature, in tenths, by a binary perceptron with a margin."""
    weights: Counter[str] = Counter()
    summed: Counter[str] = Counter()
    draw = random.Random(0).random  # The one method whose stream Python promises to keep.
    order = [
        instance for _ in range(_EPOCHS) for instance in sorted(instances, key=lambda _: draw())
    ]
    for step, (features, answer) in enumerate(order):
        if answer * sum(weights.get(feature, 0) for feature in features) <= _MARGIN:
            for feature in features:
                weights[feature] += answer
                summed[feature] += answer * (len(order) - step)
    tenths = {feature: round(10 * total / len(order)) for feature, total in summed.items()}
    return {feature: weight for feature, weight in sorted(tenths.items()) if weight}
