:- module(sug_remembering,
          [ copy_rules/1,               % +Grammar
            remembering_rule/2,         % +Plain, -Remembering
            rests/2                     % +Words, -Rests
          ]).
:- use_module(sug_matches, []).
:- use_module(sug_memory, []).

/** <module> A copy of a grammar's rules that remembers

The translated rules know nothing of tables, so they pay nothing for them. The
first sentence that needs tables has each predicate with a sug_remember/4 fact
copied: `p plain` has its clauses, which call the copies; `p rules` is the goal
of its try/7 term; and `p remembering` hands that term to sug_memory.pl.
*/

%!  copy_rules(+Grammar) is det.
%
%   Grammar has its remembering rules. An interrupt cannot leave it with some.

copy_rules(Grammar) :-
    (   current_predicate(Grammar:sug_try/4)
    ->  true
    ;   sig_atomic(copy_all(Grammar))
    ).

%!  rests(+Words, -Rests) is det.

rests(Words, Rests) :-
    tails(Words, Tails),
    Rests =.. [rests|Tails].

tails(Words, [Words|Tails]) :-
    ( Words = [_|Rest] -> tails(Rest, Tails) ; Tails = [] ).

%!  remembering_rule(+Plain, -Remembering) is det.

remembering_rule(Plain, Remembering) :-
    renamed(Plain, ' remembering', Remembering).

renamed(Goal0, Suffix, Goal) :-
    Goal0 =.. [Name0|Arguments],
    atom_concat(Name0, Suffix, Name),
    Goal =.. [Name|Arguments].

copy_all(Grammar) :-
    dynamic(Grammar:sug_try/4),
    source(Grammar, Clauses),
    ( Grammar:sug_remember(_, _, _, cycle(_, _)) -> Commits = true ; Commits = false ),
    forall(member(Clause, Clauses), copy_clause(Clause, Grammar, Commits)),
    forall(( Grammar:sug_remember(Name/Arity, Kind, Detail, Cycle), Detail \== nothing ),
           (   functor(Goal, Name, Arity),
               wrap(Grammar, Goal, Kind, Detail, Cycle)
           )).

% In SWI-Prolog 9.0, clause/2 garbles a clause that begins by unifying an argument.
source(Grammar, Clauses) :-
    (   recorded(Grammar, Clauses)
    ->  true
    ;   module_property(Grammar, file(File)),
        read_file_to_terms(File, Clauses, [encoding(utf8)])
    ).

wrap(Grammar, Goal, Kind, Detail, Cycle) :-
    parts(Kind, Goal, Call, Head, Slots0, Slots, Words, Rest),
    parts(Kind, Inner, Call, Head, Own, Tail, Words, Rest),
    renamed(Inner, ' plain', Plain),
    shape(Kind, Grammar, Plain, Rest, Shape, Untraced),
    (   Grammar:sug_grammar(traced, true)
    ->  Rules = sug_apart(Untraced, Uses), After = sug_adopt(Uses)
    ;   Rules = Untraced, After = true
    ),
    How = how(Shape, Detail, Cycle),
    functor(Goal, Name, _),
    atom_concat(Name, ' rules', Runner),
    Run =.. [Runner, Call, Head, Own, Tail, Words, Rest, Uses],
    Try = try(Grammar:Run, Call, Head, Own, Tail, Rest, Uses),
    remembering_rule(Goal, Outer),
    assertz(Grammar:(Run :- Rules)),
    assertz(Grammar:sug_try(Call, Words, How, Try)),
    assertz(Grammar:(Outer :- sug_memory:sug_recalled(How, Try, Slots0, Slots, Words), After)).

% Call is Goal with the arguments of the grammar's symbol alone. A repetition has no head.
parts(Kind, Goal, Call, Head, Slots0, Slots, Words, Rest) :-
    (   Kind = loop(_)
    ->  Added = [Slots0, Slots, Words, Rest]
    ;   Added = [Head, Slots0, Slots, Words, Rest]
    ),
    ( nonvar(Goal) -> Goal =.. [Name|All] ; Call =.. [Name|Arguments] ),
    once(append(Arguments, Added, All)),
    Goal =.. [Name|All],
    Call =.. [Name|Arguments].

shape(phrase, _, Goal, _, phrase, Goal).
shape(slots, _, Goal, _, slots, Goal).
shape(conjuncts, Grammar, Goal, _, conjuncts(Grammar:sug_additive), Goal).
shape(loop(anything), _, Goal, _, slots, Goal).
shape(loop(Table-Enders), Grammar, Goal, Rest, slots,
      ( Goal, sug_memory:sug_may_follow(Grammar:Table, Enders, Rest) )).

copy_clause(Clause, Grammar, Commits) :-
    ( Clause = (Head :- Body0) -> true ; Head = Clause, Body0 = true ),
    functor(Head, Name, Arity),
    (   Grammar:sug_remember(Name/Arity, _, Detail, _)
    ->  ( Detail == nothing -> remembering_rule(Head, Copy) ; renamed(Head, ' plain', Copy) ),
        Position is Arity - 3,
        arg(Position, Head, Slots),
        ( Commits == true -> Commit = sug_matches:sug_commit(Slots) ; Commit = true ),
        body(Body0, Grammar, Commit, Body),
        assertz(Grammar:(Copy :- Body))
    ;   true
    ).

% Commit follows each goal that discards the other ways in which the rule has got so far.
body(Goal, _, _, Goal) :-
    var(Goal),
    !.
body(!, _, Commit, (!, Commit)) :-
    !.
body(sug_longest(Goal0, Rest), _, Commit, (sug_longest(Goal, Rest), Commit)) :-
    !,
    remembering_rule(Goal0, Goal).
body(sug_unless_dead_end(_, _, Goal0), _, _, Goal) :-     % Stored words must not change.
    !,
    remembering_rule(Goal0, Goal).
body((If0 -> Then0), Grammar, Commit, (If -> Then)) :-
    !,
    body(If0, Grammar, true, If),
    body(Then0, Grammar, Commit, Then).
body(\+ Goal0, Grammar, _, \+ Goal) :-
    !,
    body(Goal0, Grammar, true, Goal).
body(Pair0, Grammar, Commit, Pair) :-
    Pair0 =.. [Operator, Left0, Right0],
    memberchk(Operator, [',', ;, *->]),
    !,
    body(Left0, Grammar, Commit, Left),
    body(Right0, Grammar, Commit, Right),
    Pair =.. [Operator, Left, Right].
body(Goal0, Grammar, _, Goal) :-
    functor(Goal0, Name, Arity),
    ( Grammar:sug_remember(Name/Arity, _, _, _) -> remembering_rule(Goal0, Goal) ; Goal = Goal0 ).
