"""The top of a translated grammar: a legend for its reader, and the module's directives."""

import re
from pathlib import PurePath
from textwrap import fill

from sug.text import quote
from sug.words import Layout

_TEXT = """\
% A Slot Unification Grammar as Prolog. Edit the grammar rather than this file.
% sug_parse(Words, Tree) runs it, as sug_terms.pl in the run time describes.
%
% Legend
%
%   x_rule(..., Head, Slots0, Slots, S0, S)
%       The symbol x, after its own arguments. It reads the words from S0 up to S, puts what it
%       builds between Slots0 and Slots, and gives back its Head word.
%   word(Category, Index, Form, Lemma, Tag, Spelling, Features, Notes)
%       A word. A test unifies it with a pattern. Form, Lemma and Tag are in lower case.
{features}
%       Its Features. One that is unstated is unbound if it can agree, and else [].
%   phrase(Category, Head, Slots), terminal(Word), loose(Word), empty(Category)
%       A slot, unless it is a word of some category: a phrase, [de], [_], an absent optional.
%   Agreed__x               The value of x that the head and all that is marked ~ share.
%   'form class 1'          A feature that is y if the word passes a test of a list, /re/ or ==.
%   x_repeat_1              A repetition in a rule of x: one more round, or else stop.
%   x_case_1                The rules of x, run by sug_longest, sug_unless_dead_end or sug_sifted.
%   'x conjunct 1_rule'     A conjunct of the coordination x; 'x rest 1_rule' reads the later ones.
%   'x fused 1 0_rule'      The rules that the fusion x has merged.
%   sug_next(x_first_1, S)  Skips what cannot begin with the next word. It changes no result.
%   sug_goal(Line, Goal)    A procedure call, with the line to blame for an error.
%   sug_call, sug_push      A body that is known only as the rule runs, and pushback.
%
% The tables at the end:
%
%   sug_grammar, sug_symbol, sug_additive, sug_entry
%       The declarations, the symbols to start from, the additive conjunctions, the dictionary.
%   sug_remember(Predicate, Shape, Detail, Cycle)
%       How much of a match is kept, if a sentence is hard or a Cycle is left-recursive.
%   x_set_1, x_first_1, x_follow_1
%       The values of a test, the words that begin a part, and those that follow a repetition.
%   x_branch_1, x_end_1
%       The many rules of x, filed under their first words so that few need be tried.

:- module({module}, [sug_parse/2]).
:- encoding(utf8).
:- style_check(-singleton).
:- use_module(sug(sug_runtime)).
:- use_module(sug(sug_terms), [parse_words/3]).
{imports}
sug_parse(Words, Tree) :-
    context_module(Grammar),
    parse_words(Grammar, Words, Tree).

%----- Rules"""


def preamble(file: str, layout: Layout, accessors: list[str], others: list[str]) -> str:
    stem = re.sub(r"\W", "_", PurePath(file).stem, flags=re.ASCII)
    modules = [f"sug(sug_slots), [{', '.join(accessors)}]"] if accessors else []
    modules += (f"sug({name})" for name in others)
    vector = f"f({', '.join(map(quote, layout.features))}, Others)"
    return _TEXT.format(
        features=fill(vector, 100, initial_indent="%   ", subsequent_indent="%     "),
        module=quote(f"{stem}_grammar"),
        imports="".join(f":- use_module({module}).\n" for module in modules),
    )
