:- module(sug_runtime,
          [ sug_goal/2,                 % +Line, :Goal
            sug_coordinate/4,           % +Parsed, :Additive, -Head, -Slots
            sug_joined/4,               % +Parsed, :Additive, -Agreements, -IsAdditive
            sug_combined/3,             % +Conjuncts, +IsAdditive, -Whole
            sug_longest/2,              % :Goal, -Rest
            sug_unless_dead_end/3,      % +Bit, +Words, :Goal
            sug_next/2                  % :Table, +Words
          ]).
:- reexport(sug_words, [sug_any_entry/1, sug_first_entry/1, sug_row/4]).
:- reexport(sug_sieve, [sug_sifted/4]).
:- autoload(sug_matches, [unfolded/2]).

/** <module> What translated rules call

A rule fills a list of slots, each of which is one of

  - a word, as sug_words.pl describes it, matched by its category
  - terminal(Word), matched by its form, lemma or tag
  - loose(Word), matched as any word
  - empty(Category), an absent optional
  - phrase(Category, HeadWord, Slots)
  - conjunct(Slot)
  - later(Match, Visible, Committed), for slots that sug_matches.pl keeps
*/

:- meta_predicate
    sug_goal(+, 0),
    sug_coordinate(+, 1, -, -),
    sug_joined(+, 1, -, -),
    sug_longest(0, -),
    sug_unless_dead_end(+, +, 0),
    sug_next(1, +).
:- set_prolog_flag(optimise, true).

%!  sug_goal(+Line, :Goal) is nondet.
%
%   As Goal, but an error comes out as at(Line, Error), unless it is the budget's concern.

sug_goal(Line, Goal) :-
    catch(Goal, error(Formal, Context), blame(Line, error(Formal, Context))).

blame(Line, Error) :-
    ( subsumes_term(error(resource_error(_), _), Error) -> throw(Error) ; throw(at(Line, Error)) ).

%!  sug_coordinate(+Parsed, :Additive, -Head, -Slots) is det.
%
%   Parsed holds two or more terms phrase('$conjunct'(Category), Head, Slots),
%   and what joins them. Each becomes a phrase of Category, unless that is [].
%   The first gives the head word, and the features are combined.
%   call(Additive, Form) holds of the conjunctions that make a plural.

sug_coordinate(Parsed, Additive, Head, Slots) :-
    conjuncts(Parsed, Slots, [First|Others]),
    First = word(Category, Index, Form, Lemma, Tag, Spelling, Features0, _),
    Head = word(Category, Index, Form, Lemma, Tag, Spelling, Features, _),
    (   var(Features0)
    ->  true
    ;   Features0 =.. [f, _, _, _|Rest],
        agreements([First|Others], Agreements),
        is_additive(Additive, Parsed, IsAdditive),
        sug_combined(Agreements, IsAdditive, a(Gender, Number, Person)),
        Features =.. [f, Gender, Number, Person|Rest]
    ).

%!  sug_joined(+Parsed, :Additive, -Agreements, -IsAdditive) is det.
%
%   The arguments that sug_combined/3 needs for the conjuncts in Parsed.

sug_joined(Parsed, Additive, Agreements, IsAdditive) :-
    conjuncts(Parsed, _, Heads),
    agreements(Heads, Agreements),
    is_additive(Additive, Parsed, IsAdditive).

agreements([], []).
agreements([word(_, _, _, _, _, _, Own, _)|Heads], [a(Gender, Number, Person)|Agreements]) :-
    (   var(Own)
    ->  true
    ;   arg(1, Own, Gender), arg(2, Own, Number), arg(3, Own, Person)
    ),
    agreements(Heads, Agreements).

conjuncts([], [], []).
conjuncts([phrase('$conjunct'(Name), Head, Own)|Parsed], [conjunct(Slot)|Slots], [Head|Heads]) :-
    !,
    (   Name == []
    ->  Own = [Slot]
    ;   Slot = phrase(Name, Head, Own)
    ),
    conjuncts(Parsed, Slots, Heads).
conjuncts([Joint|Parsed], [Joint|Slots], Heads) :-
    conjuncts(Parsed, Slots, Heads).

is_additive(Additive, Slots0, IsAdditive) :-
    (   Slots0 = [Slot|Slots]
    ->  (   joint_form(Slot, Form),
            call(Additive, Form)
        ->  IsAdditive = true
        ;   is_additive(Additive, Slots, IsAdditive)
        )
    ;   IsAdditive = false
    ).

joint_form(word(_, _, Form, _, _, _, _, _), Form).
joint_form(terminal(Word), Form) :-
    joint_form(Word, Form).
joint_form(later(Match, Visible, Committed), Form) :-
    once(unfolded([later(Match, Visible, Committed)], Slots)),
    member(Slot, Slots),
    joint_form(Slot, Form).
joint_form(phrase(Category, Head, _), Form) :-
    Category \= '$conjunct'(_),
    nonvar(Head),
    joint_form(Head, Form).

%!  sug_combined(+Conjuncts, +IsAdditive, -Whole) is det.
%
%   Each conjunct, and the Whole, is a(Gender, Number, Person). What is not
%   known is unbound. The resolvers ask this too, of the coordinations that they build.

sug_combined([First|Others], IsAdditive, a(Gender, Number, Person)) :-
    combined(Others, First, a(Gender, Own, Person)),
    (   IsAdditive == true,
        \+ (var(Own), var(Person))
    ->  Number = plural
    ;   Number = Own
    ).

combined([], Features, Features).
combined([a(Gender1, Number1, Person1)|Heads], a(Gender0, Number0, Person0), Features) :-
    prevailing(masculine, Gender0, Gender1, Gender),
    prevailing(plural, Number0, Number1, Number),
    lowest(Person0, Person1, Person),
    combined(Heads, a(Gender, Number, Person), Features).

% The value that both have, or the Strong one if either has it, or else none.
prevailing(Strong, Left, Right, Value) :-
    (   Left == Right
    ->  Value = Left
    ;   ( Left == Strong ; Right == Strong )
    ->  Value = Strong
    ;   true
    ).

lowest(Left, Right, Person) :-
    (   ( var(Left) ; nonvar(Right), Right @< Left )
    ->  copy_term(Right, Person)
    ;   Person = Left
    ).

%!  sug_longest(:Goal, -Rest) is semidet.
%
%   The first of the solutions of Goal that leave the fewest words in Rest.

sug_longest(Goal, Rest) :-
    Best = best(-1),
    (   call(Goal),
        position(Rest, Position),
        arg(1, Best, Furthest),
        Position > Furthest,
        nb_setarg(1, Best, Position),
        fail
    ;   Best = best(Furthest),
        Furthest >= 0,
        call(Goal),
        position(Rest, Furthest)
    ->  true
    ).

position([], End) :-
    End is inf.
position([word(_, Index, _, _, _, _, _, _)|_], Index).

%!  sug_unless_dead_end(+Bit, +Words, :Goal) is nondet.
%
%   As Goal, which tries a rule on Words. If it has no solution, the first word
%   notes the rule's Bit, and it is not tried there again. So a list that no
%   conjunction closes is read once, and not once for each of its members.

sug_unless_dead_end(Bit, [word(_, _, _, _, _, _, _, Notes)|_], Goal) :-
    arg(1, Notes, Known),
    Known /\ Bit =:= 0,
    (   call(Goal)
    *-> true
    ;   arg(1, Notes, Since),
        DeadEnds is Since \/ Bit,
        nb_setarg(1, Notes, DeadEnds),
        fail
    ).

%!  sug_next(:Table, +Words) is semidet.
%
%   The first of Words could match a row of Table, a FIRST set. Nothing is bound.

sug_next(Table, [Word|_]) :-
    \+ \+ call(Table, Word).
