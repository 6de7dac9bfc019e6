:- module(sug_partial,
          [ partial_parse/6,            % +Grammar, +Start, +Words, +Budget, -Tree, -Status
            complete_parse/6,           % +Grammar, +Start, +Words, +Budget, -Tree, -Status
            every_parse/6               % +Grammar, +Start, +Span, +Words, +Budget, -Tree
          ]).
:- use_module(sug_limits).
:- use_module(sug_words, [is_made_up/1]).
:- autoload(sug_matches, [unfolded/2]).
:- autoload(sug_memory, [with_memory/5]).
:- autoload(sug_remembering, [copy_rules/1, remembering_rule/2, rests/2]).
:- autoload(sug_settling, [settled/2]).

/** <module> Parsing a sentence, wholly if possible and otherwise in part

Grammar is the module of a translated grammar, and Start one of its symbols:
its name, or a term with its arguments. A Tree is a phrase/3 slot that holds every word of the sentence.

Plain backtracking is the fastest search of nearly every sentence, so it goes
first. If it runs over the budget, a search that remembers takes over, with a
budget of its own. The two find the same parses in the same order. A grammar's
sug_grammar(searches, Searches) says which it allows.
*/

%!  partial_parse(+Grammar, +Start, +Words, +Budget, -Tree, -Status) is det.
%
%   Tree is the first complete parse or, if there is none, the matches of Start
%   from left to right with loose words between them. Status is `over_budget`
%   if that takes more than Budget inferences, and Tree is then what can be
%   found of the phrases below Start. Otherwise Status is `ok` or `partial`.

partial_parse(Grammar, Start, Words, Budget, Tree, Status) :-
    (   search(Grammar, Words, first, Search),
        Parse = whole_or_scanned(Search, Grammar, Start, Words, Found, Status),
        within(Search, Budget, searched(Search, Grammar, Start, Parse))
    ->  true
    ;   Status = over_budget,
        salvage(Grammar, Start, Words, Budget, Slots),
        Found = phrase(sentence, _, Slots)
    ),
    finished(Grammar, Found, Tree).

%!  complete_parse(+Grammar, +Start, +Words, +Budget, -Tree, -Status) is det.
%
%   Tree is the first complete parse if Status is `ok`. Otherwise Status is
%   `none` or `over_budget`.

complete_parse(Grammar, Start, Words, Budget, Tree, Status) :-
    (   search(Grammar, Words, first, Search),
        Whole = searched(Search, Grammar, Start, whole(Search, Grammar, Start, Words, Tree)),
        within(Search, Budget, ( Whole -> Status = ok ; Status = none ))
    ->  true
    ;   Status = over_budget
    ).

%!  every_parse(+Grammar, +Start, +Span, +Words, +Budget, -Tree) is nondet.
%
%   Start matches the words in Span, and all the others are loose. Span is
%   `whole`, or From-To where To may be unbound. Tree is `over_budget`, and the
%   last, if the next match takes more than Budget inferences.

every_parse(Grammar, Start, Span, Words, Budget, Tree) :-
    Given = given(0),
    (   search(Grammar, Words, each, Search),
        Found = found(0),
        (   limited(Search, Budget, spanning(Search, Grammar, Start, Span, Words, Parse), Result)
        ;   Found \= found(exceeded),
            !,
            fail
        ),
        (   Result == exceeded
        ->  nb_setarg(1, Found, exceeded),
            fail
        ;   is_news(Found, Given),
            Tree = Parse
        )
    ;   Tree = over_budget
    ).

% A search that takes over passes by the parses that have been given.
is_news(Found, Given) :-
    arg(1, Found, Before),
    succ(Before, Count),
    nb_setarg(1, Found, Count),
    arg(1, Given, Known),
    Count > Known,
    nb_setarg(1, Given, Count).

%   search(+Grammar, +Words, +Mode, -Search) is multi.
%
%   The searches to try in turn. A plain one gets a part of the budget. In a long
%   sentence it is a small part, since a run of words may be read again from each
%   of them. Remembering failures mends that, with less memory than all matches.

search(Grammar, Words, Mode, Search) :-
    Grammar:sug_grammar(searches, Names),
    length(Words, Length),
    (   Names = [plain|_],
        ( Length =< 200 -> Search = plain(1) ; Search = plain(25) )
    ;   (   ( Names = [plain|_], Length > 200 ; Names = [failures|_] ),
            Used = failures
        ;   memberchk(remembering, Names),
            Used = Mode
        ),
        copy_rules(Grammar),
        rests(Words, Rests),
        Search = remembering(Used, Rests)
    ).

searched(plain(_), _, _, Goal) :-
    call(Goal).
searched(remembering(Mode, Rests), Grammar, Start, Goal) :-
    functor(Start, Name, _),
    with_memory(Mode, Grammar, Name, Rests, sug_partial:Goal).

within(Search, Budget, Goal) :-
    limited(Search, Budget, Goal, Result),
    !,
    Result == within.

% Keeping a table takes several inferences for each one that the rules take.
limited(Search, Budget, Goal, Result) :-
    (   Search = remembering(first, _) -> Limit is 4 * Budget
    ;   Search = remembering(each, _) -> Limit is 16 * Budget
    ;   Search = plain(Parts) -> Limit is Budget // Parts
    ;   Limit = Budget
    ),
    with_limit(Goal, Limit, Result).

% A --> rule builds no phrase, but its arguments need one to be seen in.
match(Search, Grammar, Start, Slots0, Slots, Words, Rest) :-
    functor(Start, Name, _),
    Grammar:sug_symbol(Name, Symbol, Plain, Shape),
    ( atom(Start) -> true ; copy_term(Start, Symbol) ),
    ( Search = plain(_) -> Rule = Plain ; remembering_rule(Plain, Rule) ),
    (   Shape == slots, compound(Symbol)
    ->  Slots0 = [phrase('$start'(Symbol), Head, Own)|Slots],
        call(Grammar:Rule, Head, Own, [], Words, Rest)
    ;   call(Grammar:Rule, _, Slots0, Slots, Words, Rest)
    ),
    \+ ( Rest = [Next|_], is_made_up(Next) ).

built(Search, Grammar, Folded, Slots) :-
    ( Search = plain(_) -> Found = Folded ; unfolded(Folded, Found) ),
    (   Grammar:sug_grammar(builds_terms, true)
    ->  started(Found, Slots),
        length(Slots, Count),
        new_room(Count, Room),
        weighed(Slots, Room)
    ;   Slots = Found
    ).

started([], []).
started([Slot0|Slots0], [Slot|Slots]) :-
    (   Slot0 = phrase('$start'(Symbol), Head, Own)
    ->  ( Own = [Slot], Slot = phrase(Built, _, _), Built == Symbol -> true
        ; Slot = phrase(Symbol, Head, Own)
        )
    ;   Slot = Slot0
    ),
    started(Slots0, Slots).

% The host is about to be told of every argument and feature.
weighed([], _).
weighed([Slot|Slots], Room) :-
    (   Slot = phrase(Category, Head, Inner)
    ->  ( var(Head) -> true ; arg(7, Head, Features) ),
        take_room(Room, Category-Features),
        weighed(Inner, Room)
    ;   Slot = word(Category, _, _, _, _, _, Features, _)
    ->  take_room(Room, Category-Features)
    ;   Slot = empty(_)
    ->  true
    ;   arg(1, Slot, Inner),
        weighed([Inner], Room)
    ),
    weighed(Slots, Room).

finished(Grammar, Tree0, Tree) :-
    ( Grammar:sug_grammar(dynamic_calls, true) -> settled(Tree0, Tree) ; Tree = Tree0 ).

whole(Search, Grammar, Start, Words, Tree) :-
    match(Search, Grammar, Start, Folded, [], Words, Rest),
    Rest == [],
    built(Search, Grammar, Folded, Slots),
    root(Grammar, Slots, Found),
    finished(Grammar, Found, Tree).

whole_or_scanned(Search, Grammar, Start, Words, Tree, Status) :-
    (   whole(Search, Grammar, Start, Words, Tree)
    ->  Status = ok
    ;   Status = partial,
        scan(Words, match(Search, Grammar, Start), Folded),
        built(Search, Grammar, Folded, Found),
        flat(Grammar, Found, Slots),
        Tree = phrase(sentence, _, Slots)
    ).

% Showing that there is no parse is polynomial only for a search of the first.
spanning(Search, Grammar, Start, Span, Words, Tree) :-
    (   Search = remembering(each, Rests)
    ->  \+ \+ spanning(remembering(first, Rests), Grammar, Start, Span, Words, _)
    ;   true
    ),
    searched(Search, Grammar, Start, in_span(Search, Grammar, Start, Span, Words, Tree)).

in_span(Search, Grammar, Start, whole, Words, Tree) :-
    whole(Search, Grammar, Start, Words, Tree).
in_span(Search, Grammar, Start, From-To, Words, Tree) :-
    loose(From, Words, Next, Folded, Matched),
    match(Search, Grammar, Start, Matched, After, Next, Rest),
    length(Words, Length),
    length(Rest, Left),
    To is Length - Left,
    loose(Left, Rest, [], After, []),
    built(Search, Grammar, Folded, Slots),
    finished(Grammar, phrase(sentence, _, Slots), Tree).

loose(0, Words, Words, Slots, Slots) :-
    !.
loose(Count, [Word|Words], Rest, [loose(Word)|Slots0], Slots) :-
    succ(Fewer, Count),
    loose(Fewer, Words, Rest, Slots0, Slots).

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
    (   Grammar:sug_grammar(searches, [plain|_])
    ->  Search = plain(1)
    ;   search(Grammar, Words, first, Search)
    ),
    scan(Words, match_any(Names, Search, Grammar, Share), Slots),
    !.

match_any([Name|Names], Search, Grammar, Share, Slots0, Slots, Words, Rest) :-
    (   Match = ( match(Search, Grammar, Name, Folded, [], Words, Rest),
                  built(Search, Grammar, Folded, Own)
                ),
        within(Search, Share, searched(Search, Grammar, Name, Match)),
        append(Own, Slots, Slots0)
    ;   match_any(Names, Search, Grammar, Share, Slots0, Slots, Words, Rest)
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
