:- module(sug_matches,
          [ outline/3,                  % +How, +Try, -Outline
            kept/6,                     % +Memory, +Table, +Key, +How, +Try, -Number
            folded/6,                   % +How, +Match, +Try, -Slots0, ?Slots, -Derivation
            replayed/7,                 % +Memory, +Row, +From, +To, +Try, -Slots0, ?Slots
            unfolded/2,                 % +Folded, -Slots
            sug_commit/1,               % +Slots
            count/3,                    % +Trie, +Counter, -Count
            counted/3                   % +Trie, +Counter, -Count
          ]).
:- use_module(sug_limits).
:- use_module(sug_runtime, [sug_joined/4, sug_combined/3]).

/** <module> The matches in a table, each stored without the phrases inside it

A call of a symbol's rules is the term

    try(Rules, Call, Head, Own, Tail, Rest, Uses)

The goal Rules binds the arguments in Call and the Head word, builds the slots
between Own and Tail, and leaves the words in Rest. Uses is for tracing.
how(Shape, Detail, Cycle) repeats the symbol's sug_remember/4 fact.

In place of its slots, the caller gets later(Match, Visible, Committed), and
unfolded/2 fetches them once a parse is found. Visible holds the variables
through which the caller's bindings then reach them. All tables of a sentence
are in one trie, with these keys:

  | table(Call, At)        | the table's number                              |
  | Table-Key              | the number of the match with this outline       |
  | found(Table)-Number    | what a caller gets of that match                |
  | derivation(Match, Nth) | its slots; only left recursion has a second Nth |
*/

:- set_prolog_flag(optimise, true).

%!  outline(+How, +Try, -Outline) is det.
%
%   Outline is all that the rest of a parse can learn of the match that Try has
%   just found: where it ends, its arguments and its head word.

outline(how(Shape, _, _), try(_, Call, Head, Own, _, Rest, _), Outline) :-
    ( Rest = [word(_, End, _, _, _, _, _, _)|_] -> true ; End = end ),
    (   nonvar(Head), Head = word(Category, Index, Form, Lemma, Tag, _, Features, _)
    ->  Word = word(Category, Index, Form, Lemma, Tag, Features)
    ;   Word = Head
    ),
    (   Shape == phrase
    ->  Own = [phrase(Built, _, _)]
    ;   Shape = conjuncts(Additive)
    ->  sug_joined(Own, Additive, Agreements, IsAdditive),
        sug_combined(Agreements, false, Combined),
        Built = IsAdditive-Combined
    ;   true
    ),
    Plain = outline(End, Call, Word, Built),
    (   term_attvars(Plain, [])
    ->  Outline = Plain
    ;   copy_term(Plain, Copy, Constraints),
        Outline = Copy-Constraints
    ).

%!  kept(+Memory, +Table, +Key, +How, +Try, -Number) is det.
%
%   The match that Try has just found is now the last of Table.

kept(memory(_, Trie, Rests, _, _, Room), Table, Key, How, Try, Number) :-
    Try = try(_, Call, Head, _, _, Rest, Uses),
    ( nonvar(Head), Head = word(_, _, _, _, _, _, Features, _) -> true ; true ),
    ( Room == none -> true ; take_room(Room, Call-Features) ),
    counted(Trie, matches(Table), Number),
    ( (Table + Number) mod 64 =:= 0 -> check_size(Trie) ; true ),
    trie_insert(Trie, Table-Key, Number),
    ( Rest = [word(_, Index, _, _, _, _, _, _)|_] -> End is Index + 1 ; functor(Rests, _, End) ),
    folded(How, Table-Number, Try, Slots0, Slots, Derivation),
    trie_insert(Trie, found(Table)-Number, match(End, Call, Head, Slots0, Slots, Uses)),
    trie_insert(Trie, derivation(Table-Number, 1), Derivation).

check_size(Trie) :-
    trie_property(Trie, value_count(Count)),
    ( Count < 2_000_000 -> true ; throw(error(resource_error(tables), _)) ).

%!  folded(+How, +Match, +Try, -Slots0, ?Slots, -Derivation) is det.
%
%   A phrase keeps its category and head in view, for labels and coordinations
%   look at them. Further conjuncts stay in view altogether.

folded(how(Shape, _, _), Match, try(_, Call, Head, Own, _, _, _), Slots0, Slots, Visible-Hidden) :-
    Visible = visible(Call, Head, Category),
    (   Shape == phrase
    ->  Own = [phrase(Category, Word, Hidden)],
        Slots0 = [phrase(Category, Word, [later(Match, Visible, _)])|Slots]
    ;   Shape == slots
    ->  Hidden = Own,
        Slots0 = [later(Match, Visible, _)|Slots]
    ;   append(Own, Slots, Slots0)
    ).

%!  replayed(+Memory, +Row, +From, +To, +Try, -Slots0, ?Slots) is nondet.
%
%   Try is bound as if its rules had found each of these matches.

replayed(memory(_, Trie, Rests, _, _, _), Row, From, To, Try, Slots0, Slots) :-
    Try = try(_, Call, Head, _, _, Rest, Uses),
    between(From, To, Number),
    trie_lookup(Trie, Row-Number, match(End, Call, Head, Slots0, Slots, Uses)),
    arg(End, Rests, Rest).

%!  unfolded(+Folded, -Slots) is multi.
%
%   Slots are Folded with no later/3 left, in each way that those were derived.
%   No match is derived from itself, so the ways are finite.

unfolded(Folded, Slots) :-
    (   nb_current(sug_memory, memory(Mode, Trie, _, _, _, _)),
        Mode \== failures
    ->  unfolded(Folded, Trie, [], Slots, [])
    ;   Slots = Folded
    ).

unfolded([], _, _, Slots, Slots).
unfolded([Slot|Folded], Trie, Above, Slots0, Slots) :-
    unfolded_slot(Slot, Trie, Above, Slots0, Slots1),
    unfolded(Folded, Trie, Above, Slots1, Slots).

unfolded_slot(later(Match, Visible, Committed), Trie, Above, Slots0, Slots) :-
    !,
    \+ memberchk(Match, Above),
    ( trie_lookup(Trie, derivations(Match), Further) -> Last is Further + 1 ; Last = 1 ),
    between(1, Last, Nth),
    trie_lookup(Trie, derivation(Match, Nth), Visible-Hidden),
    unfolded(Hidden, Trie, [Match|Above], Slots0, Slots),
    ( Committed == true -> ! ; true ).
unfolded_slot(phrase(Category, Head, Folded), Trie, Above, [Phrase|Slots], Slots) :-
    !,
    Phrase = phrase(Category, Head, Inner),
    unfolded(Folded, Trie, Above, Inner, []).
unfolded_slot(conjunct(Folded), Trie, Above, [conjunct(Slot)|Slots], Slots) :-
    !,
    unfolded_slot(Folded, Trie, Above, [Slot], []).
unfolded_slot(Slot, _, _, [Slot|Slots], Slots).

%!  sug_commit(+Slots) is det.
%
%   A cut has been passed, so what is in Slots so far keeps its first derivation.

sug_commit(Slots) :-
    (   nonvar(Slots), Slots = [Slot|Rest]
    ->  (   Slot = later(_, _, Committed) -> Committed = true
        ;   Slot = phrase(_, _, Inner) -> sug_commit(Inner)
        ;   Slot = conjunct(Inner) -> sug_commit([Inner])
        ;   true
        ),
        sug_commit(Rest)
    ;   true
    ).

%!  count(+Trie, +Counter, -Count) is det.
%!  counted(+Trie, +Counter, -Count) is det.
%
%   A counter's value, and its value once one has been added.

count(Trie, Counter, Count) :-
    ( trie_lookup(Trie, Counter, Known) -> Count = Known ; Count = 0 ).

counted(Trie, Counter, Count) :-
    ( trie_lookup(Trie, Counter, Before) -> Count is Before + 1 ; Count = 1 ),
    trie_update(Trie, Counter, Count).
