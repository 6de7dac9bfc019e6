"""A short grammar over UD's categories, in the word order that a treebank shows."""

from pysupp.learning.language.reference import has_compounds, has_postpositions
from pysupp.learning.language.treebank import Treebank, share
from sug.text import quote

_USUAL = 0.1  # A modifier gets a place on a side where it stands at least this often.

_GRAMMAR = """\
% Noun phrases, adpositional phrases and verb groups, in the word order of a treebank.
%
% ^ marks the head. A --> rule builds no phrase of its own. The resolvers learned from the chunks
% that these rules find, so train them again after a change: see docs/languages.md.

:- format(1).
:- tagset(ud).
:- start(sentence).
:- chunk('NP', simpleNP).
:- chunk('VP', verbGroup).
:- chunk('PP', preposition).
:- phrase('NP', np).
:- phrase('PP', pp).

% Phrases from left to right, and loose words between them.
sentence ++> (<# pp, np, verbGroup, preposition, [_] #>, !)*.

% A verb, after any auxiliaries that stand right before it.
verbGroup ++> <# (particle, &verb[mood=infinitive]), [] #>, ^verbs, !.
verbs --> ^auxVerb, adverb*, &verb[mood=infinitive|participle|gerund], verbs.
verbs --> verb.

% One noun with its determiners and adjectives. A name may have several words.
simpleNP ++> opener*, <# numeral, adjective #>*,
             <# (&namePart, ^noun, namePart*), {nouns} #>{after}, !.
simpleNP ++> opener*, ^numeral, numeral*, !.
simpleNP ++> \\+ pronoun[type=relative], <<determiner>>, ^pronoun, !.
opener --> <# determiner, (pronoun[type=possessive], &<# noun, adjective #>) #>, !.
{compounds}
% A noun phrase with what surely hangs from it. The resolvers attach the rest.
coordinated(np, nominal).
nominal --> simpleNP{complement}, !.

pp ++> {adpositional}, !.
"""
_COMPOUNDS = """\
nouns --> noun[type=common], &noun[type=common], ^nouns.
nouns --> noun.
"""


def text(treebank: Treebank) -> str:
    adjectives = [word for word in treebank.having("amod") if word.tag == "ADJ"]
    before = share(adjectives, lambda word: word.precedes)
    genitive = "" if has_postpositions(treebank) else treebank.marker("nmod")
    return _GRAMMAR.format(
        nouns="^nouns" if has_compounds(treebank) else "^noun",
        after=", adjective*" if before < 1 - _USUAL else "",
        compounds=_COMPOUNDS if has_compounds(treebank) else "",
        complement=f", (&[{quote(genitive)}], pp, !)*" if genitive else "",
        adpositional="np, ^preposition" if has_postpositions(treebank) else "preposition, np",
    )
