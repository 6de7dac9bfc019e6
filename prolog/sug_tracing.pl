:- module(sug_tracing,
          [ sug_enter/2,                % +Step, +Words
            sug_leave/2,                % +Step, +Words
            sug_count/2,                % +Step, +Words
            sug_metered/3,              % +Step, :Goal, +Words
            sug_apart/2,                % :Goal, -Uses
            sug_adopt/1,                % +Uses
            sug_mute/0,
            sug_listening/0,
            sug_failed/5,               % +Step, ?Index, ?Found, ?Wanted, +Words
            sug_traced/5,               % +Steps, :Goal, -Results, -Counts, -Failures
            sug_derivation/1            % -Uses
          ]).
:- use_module(sug_limits).
:- use_module(sug_notation).

/** <module> The hooks that traced rules call

A Step is a number that the host gave to a rule or to something in it. Words
are those still to be read. The derivation is undone on backtracking, while
counts and failures are not. The end of a sentence is a position past all words.
*/

:- meta_predicate
    sug_apart(0, -),
    sug_metered(+, 0, +),
    sug_traced(+, 1, -, -, -).
:- thread_local failure/1.

%!  sug_traced(+Steps, :Goal, -Results, -Counts, -Failures) is det.
%
%   Results are all the solutions of call(Goal, Result). Counts has the
%   inferences of each of the Steps. Each failure is [Step, Start, Next, Reach,
%   Index, Found, Wanted]: where its rule began, the next word, how far a
%   lookahead got, the head word that was tested (or -1), and two values as codes.

sug_traced(Steps, Goal, Results, Counts, Failures) :-
    findall(0, between(1, Steps, _), Zeros),
    Initial =.. [counts|Zeros],
    nb_setval(sug_counts, Initial),
    nb_setval(sug_frames, [frame(0, [])]),
    nb_setval(sug_muted, false),
    nb_setval(sug_reach, 0),
    retractall(failure(_)),
    findall(Result, call(Goal, Result), Results),
    nb_getval(sug_counts, Final),
    Final =.. [counts|Counts],
    findall(Failure, retract(failure(Failure)), Failures).

%!  sug_derivation(-Uses) is det.
%
%   The rules that have matched so far, parents first, each as [Depth, Step,
%   Start, End].

sug_derivation(Uses) :-
    b_getval(sug_frames, [frame(_, Latest)|_]),
    uses(Latest, 0, [], Uses).

uses([], _, Uses, Uses).
uses([use(Step, Start, End, Inner)|Earlier], Depth, Later, Uses) :-
    succ(Depth, Deeper),
    uses(Inner, Deeper, Later, Below),
    uses(Earlier, Depth, [[Depth, Step, Start, End]|Below], Uses).

%!  sug_enter(+Step, +Words) is det.
%!  sug_leave(+Step, +Words) is det.
%
%   A rule begins, and it has matched. Its leaving step counts its matches.

sug_enter(Step, Words) :-
    add(Step, 1),
    position(Words, Start),
    b_getval(sug_frames, Frames),
    b_setval(sug_frames, [frame(Start, [])|Frames]).

sug_leave(Step, Words) :-
    add(Step, 1),
    position(Words, End),
    b_getval(sug_frames, [frame(Start, Inner), frame(Outer, Earlier)|Frames]),
    b_setval(sug_frames, [frame(Outer, [use(Step, Start, End, Inner)|Earlier])|Frames]).

%!  sug_apart(:Goal, -Uses) is nondet.
%!  sug_adopt(+Uses) is det.
%
%   The rules that Goal uses are kept out of the derivation, to be remembered
%   with its match, and are added wherever that match is taken.

sug_apart(Goal, Uses) :-
    b_getval(sug_frames, Frames),
    Frames = [frame(Start, _)|_],
    b_setval(sug_frames, [frame(Start, [])]),
    call(Goal),
    b_getval(sug_frames, [frame(_, Uses)]),
    b_setval(sug_frames, Frames).

sug_adopt(Uses) :-
    b_getval(sug_frames, [frame(Start, Earlier)|Frames]),
    append(Uses, Earlier, Latest),
    b_setval(sug_frames, [frame(Start, Latest)|Frames]).

%!  sug_count(+Step, +Words) is det.
%!  sug_metered(+Step, :Goal, +Words) is nondet.
%
%   Trying a constituent is one inference. A procedure call is charged what it
%   takes to succeed for the first time, or to fail.

sug_count(Step, Words) :-
    add(Step, 1),
    position(Words, Position),
    nb_getval(sug_reach, Before),
    Reach is max(Before, Position),
    nb_setval(sug_reach, Reach).

sug_metered(Step, Goal, _) :-
    statistics(inferences, Before),
    Meter = meter(Before),
    (   call(Goal)
    *-> charge(Step, Meter)
    ;   charge(Step, Meter),
        fail
    ).

charge(_, meter(paid)) :-
    !.
charge(Step, Meter) :-
    statistics(inferences, After),
    arg(1, Meter, Before),
    add(Step, After - Before),
    nb_setarg(1, Meter, paid).

add(Step, Amount) :-
    nb_getval(sug_counts, Counts),
    succ(Step, Position),
    arg(Position, Counts, Old),
    New is Old + Amount,
    nb_setarg(Position, Counts, New).

%!  sug_mute is det.
%!  sug_listening is semidet.
%
%   What fails inside a lookahead is no reason why a phrase was not built, but
%   how far it reached tells how near it came.

sug_mute :-
    b_setval(sug_muted, true).

sug_listening :-
    b_getval(sug_muted, false),
    nb_setval(sug_reach, 0).

%!  sug_failed(+Step, ?Index, ?Found, ?Wanted, +Words) is det.

sug_failed(Step, Index, Found, Wanted, Words) :-
    b_getval(sug_frames, [frame(Start, _)|_]),
    position(Words, Next),
    nb_getval(sug_reach, Reach),
    ( var(Index) -> Head = -1 ; Head = Index ),
    value_codes(Found, FoundCodes),
    value_codes(Wanted, WantedCodes),
    Failure = [Step, Start, Next, Reach, Head, FoundCodes, WantedCodes],
    (   sug_listening,
        \+ failure(Failure)
    ->  assertz(failure(Failure))
    ;   true
    ).

value_codes(Value, Codes) :-
    (   ( var(Value) ; Value == [] )
    ->  Codes = []
    ;   atomic(Value)
    ->  atom_codes(Value, Codes)
    ;   new_room(0, Room),
        take_room(Room, Value),
        brief(Value, Brief),
        copy_term_nat(Brief, Plain),
        variable_names(Plain, Names),
        term_codes(Names, Plain, Codes)
    ).

position([], 1_000_000).
position([word(_, Index, _, _, _, _, _, _)|_], Index).
