:- module(sug_partial,
          [ partial_parse/6,            % +Grammar, +Start, +Words, +Budget, -Tree, -Status
            complete_parse/4,           % +Grammar, +Start, +Words, -Tree
            match_at/5                  % +Grammar, +Symbol, +Position, +Words, -Tree
          ]).

/** <module> Parsing a sentence, wholly if possible and otherwise in part

Grammar is the module of a translated grammar, and Start the name of one of its
symbols. A Tree is a phrase/3 slot that holds every word of the sentence.
*/

%!  complete_parse(+Grammar, +Start, +Words, -Tree) is nondet.
%
%   Start matches all of Words.

complete_parse(Grammar, Start, Words, Tree) :-
    match(Grammar, Start, Slots, [], Words, Rest),
    Rest == [],
    root(Grammar, Slots, Tree).

%!  match_at(+Grammar, +Symbol, +Position, +Words, -Tree) is nondet.
%
%   Symbol matches some of Words from Position on. All the others are loose.

match_at(Grammar, Symbol, Position, Words, phrase(sentence, _, Slots)) :-
    loose(Position, Words, From, Slots, Matched),
    match(Grammar, Symbol, Matched, After, From, Rest),
    length(Rest, Count),
    loose(Count, Rest, [], After, []).

loose(0, Words, Words, Slots, Slots) :-
    !.
loose(Count, [Word|Words], Rest, [loose(Word)|Slots0], Slots) :-
    succ(Fewer, Count),
    loose(Fewer, Words, Rest, Slots0, Slots).

%!  partial_parse(+Grammar, +Start, +Words, +Budget, -Tree, -Status) is det.
%
%   Tree is the first complete parse or, if there is none, the matches of Start
%   from left to right with loose words between them. Status is `over_budget`
%   if that takes more than Budget inferences, and Tree is then what can be
%   found of the phrases below Start. Otherwise Status is `ok`.

partial_parse(Grammar, Start, Words, Budget, Tree, Status) :-
    (   within(Budget, whole_or_scanned(Grammar, Start, Words, Tree))
    ->  Status = ok
    ;   Status = over_budget,
        salvage(Grammar, Start, Words, Budget, Slots),
        Tree = phrase(sentence, _, Slots)
    ).

whole_or_scanned(Grammar, Start, Words, Tree) :-
    (   complete_parse(Grammar, Start, Words, Tree)
    ->  true
    ;   scan(Words, match(Grammar, Start), Found),
        flat(Grammar, Found, Slots),
        Tree = phrase(sentence, _, Slots)
    ).

within(Budget, Goal) :-
    catch(call_with_inference_limit(Goal, Budget, Result),
          error(resource_error(_), _),
          fail),
    !,
    Result \== inference_limit_exceeded.

match(Grammar, Name, Slots0, Slots, Words, Rest) :-
    Grammar:sug_symbol(Name, Rule),
    call(Grammar:Rule, _Head, Slots0, Slots, Words, Rest).

scan([], _, []).
scan([Word|Words], Match, Slots0) :-
    (   call(Match, Slots0, Slots, [Word|Words], Rest),
        \+ ( Rest = [Next|_], same_term(Next, Word) )
    ->  true
    ;   Slots0 = [loose(Word)|Slots],
        Rest = Words
    ),
    scan(Rest, Match, Slots).

% Each attempt gets an equal share, so that no hard stretch starves what follows.
salvage(Grammar, Start, Words, Budget, Slots) :-
    (   Grammar:sug_grammar(start, Start)
    ->  Grammar:sug_grammar(salvaged, Names)
    ;   Names = [Start]
    ),
    length(Words, Length),
    length(Names, Count),
    Share is max(1, Budget // max(1, Length * Count)),
    scan(Words, match_any(Names, Grammar, Share), Slots).

match_any([Name|Names], Grammar, Share, Slots0, Slots, Words, Rest) :-
    (   within(Share, match(Grammar, Name, Slots0, Slots, Words, Rest))
    ;   match_any(Names, Grammar, Share, Slots0, Slots, Words, Rest)
    ).

root(Grammar, [phrase(Category, Head, Slots0)], Tree) :-
    !,
    (   is_flattened(Grammar, Category)
    ->  flat(Grammar, Slots0, Slots),
        Tree = phrase(Category, _, Slots)
    ;   Tree = phrase(Category, Head, Slots0)
    ).
root(Grammar, Slots0, phrase(sentence, _, Slots)) :-
    flat(Grammar, Slots0, Slots).

% The rounds of a right-recursive start rule as one sequence, with no empty slots.
flat(Grammar, Slots0, Slots) :-
    flat(Slots0, Grammar, Slots, []).

flat([], _, Slots, Slots).
flat([Slot|Rest], Grammar, Slots0, Slots) :-
    (   Slot = empty(_)
    ->  Slots1 = Slots0
    ;   Slot = phrase(Category, _, Inner),
        is_flattened(Grammar, Category)
    ->  flat(Inner, Grammar, Slots0, Slots1)
    ;   Slots0 = [Slot|Slots1]
    ),
    flat(Rest, Grammar, Slots1, Slots).

is_flattened(Grammar, Category) :-
    functor(Category, Name, _),
    Grammar:sug_grammar(flattened, Names),
    memberchk(Name, Names).
