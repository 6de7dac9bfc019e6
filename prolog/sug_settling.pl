:- module(sug_settling,
          [ settled/2                   % +Tree0, -Tree
          ]).
:- use_module(library(lists)).
:- use_module(sug_words).

/** <module> A tree after pushback

A word that was put back is read twice, and one that was made up is not in the
text. But a tree must hold each word of the sentence once.
*/

%!  settled(+Tree0, -Tree) is det.
%
%   Each word stays where it was read last, and made-up words are left out.

settled(Tree0, Tree) :-
    slot(Tree0, inf, _, [], [Tree]).

% From right to left. Limit is the index of the leftmost word so far.
slot(phrase(Category, Head0, Slots0), Limit0, Limit, Later, [phrase(Category, Head, Slots)|Later]) :-
    !,
    reverse(Slots0, Reversed),
    slots(Reversed, Limit0, Limit, [], Slots),
    ( nonvar(Head0), is_before(Head0, Limit0) -> Head = Head0 ; true ).
slot(conjunct(Slot0), Limit0, Limit, Later, Slots) :-
    !,
    slot(Slot0, Limit0, Limit, [], Own),
    ( Own = [Slot] -> Slots = [conjunct(Slot)|Later] ; Slots = Later ).
slot(empty(Category), Limit, Limit, Later, [empty(Category)|Later]) :-
    !.
slot(Slot, Limit0, Limit, Later, Slots) :-
    ( functor(Slot, word, _) -> Word = Slot ; arg(1, Slot, Word) ),
    (   is_before(Word, Limit0)
    ->  arg(2, Word, Limit), Slots = [Slot|Later]
    ;   Limit = Limit0, Slots = Later
    ).

slots([], Limit, Limit, Slots, Slots).
slots([Slot|Earlier], Limit0, Limit, Later, Slots) :-
    slot(Slot, Limit0, Limit1, Later, Slots1),
    slots(Earlier, Limit1, Limit, Slots1, Slots).

is_before(Word, Limit) :-
    \+ is_made_up(Word),
    arg(2, Word, Index),
    integer(Index),
    Index < Limit.
