"""The shipped model on ``cases.txt``: model-labelled running text, with the facts that it states.

A line is ``text => fact; fact``, and a fact is a verb's lemma and its fields. A subject, an object
or a recipient that is not named must be absent, and ``*`` is any. The model gets a few cases wrong,
and other ones after each training, so this holds a rate. The rules have their own minimal pairs.
"""

import re
from pathlib import Path

EXACT_ROLES, LEAST_SHARE = ("subject", "object", "recipient"), 0.93


def fillers(text, fact, role):
    heads = {(each.referent or each).head for each in fact.arguments if each.role == role}
    return [re.findall(r"\w+", text[slice(*head)].lower()) for head in heads if head]


def is_stated(text, fact, wanted):
    lemma, *parts = wanted.split()
    fields = dict(part.lower().partition("=")[::2] for part in parts)
    if (fact.predicate.lemma, fact.negated) != (lemma, "not" in fields):
        return False
    if bool(fact.modal) != ("modal" in fields) or fields.get("under", fact.under) != fact.under:
        return False
    for role in (*EXACT_ROLES, "attribute", "oblique"):
        words, found = fields.get(role, "").replace(",", " ").split(), fillers(text, fact, role)
        has_each = all(any(word in head for head in found) for word in words)
        has_more = role in EXACT_ROLES and len(found) > len(words)
        if words != ["*"] and (has_more or not has_each):
            return False
    return True


def test_nearly_all_cases_pass(parser):
    lines = Path(__file__).with_name("cases.txt").read_text("utf-8").splitlines()
    cases = [line.replace("\\n", "\n").split(" => ") for line in lines if not line.startswith("#")]
    failed = []
    for text, wanted in cases:
        facts = parser.facts(text, format="text")
        if not all(any(is_stated(text, x, one) for x in facts) for one in wanted.split("; ")):
            failed.append(f"{text}\n{facts}")
    print(f"{len(failed)} of {len(cases)} fail:", *failed, sep="\n\n")
    assert len(failed) <= (1 - LEAST_SHARE) * len(cases)
