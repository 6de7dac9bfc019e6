:- module(sug_limits,
          [ with_limit/3,               % :Goal, +Inferences, -Result
            without_limit/1,            % :Goal
            new_room/2,                 % +Words, -Room
            take_room/2                  % +Room, +Term
          ]).

/** <module> Running a goal within a budget

call_with_inference_limit/3 lets its own exception out if a signal is handled
just as the limit is reached, and garbage collection is such a signal. An
exception from a signal can also keep it from lifting its limit.

Inferences bound the stacks, which have a limit of their own, but not what is
copied out of them: one step can store a term of any size. That is charged to a
Room.
*/

:- meta_predicate
    with_limit(0, +, -),
    without_limit(0).

%!  with_limit(:Goal, +Inferences, -Result) is nondet.
%
%   As Goal. Result is `exceeded` if a solution takes more than Inferences, or
%   more memory than Prolog may have, and otherwise `within`.

with_limit(Goal, Inferences, Result) :-
    current_limit(Outer),
    catch(limited(Goal, Inferences, Outcome), Error, ( limit_at(Outer), caught(Error, Outcome) )),
    b_setval(sug_limited, false),
    ( Outcome == inference_limit_exceeded -> Result = exceeded ; Result = within ).

limited(Goal, Inferences, Outcome) :-
    b_setval(sug_limited, true),
    call_with_inference_limit(Goal, Inferences, Outcome).

caught(inference_limit_exceeded, inference_limit_exceeded) :-
    !.
caught(error(resource_error(What), _), inference_limit_exceeded) :-
    !,
    ( What == atoms -> garbage_collect, garbage_collect_atoms ; true ).
caught(Error, _) :-
    throw(Error).

%!  without_limit(:Goal) is semidet.
%
%   As once/1, but no limit around it can strike, or counts what it takes.

without_limit(Goal) :-
    current_limit(Limit),
    Never is 1 << 62,
    limit_at(Never),
    statistics(inferences, Before),
    (   catch(Goal, Error, true) -> Succeeded = true ; Succeeded = false ),
    statistics(inferences, After),
    ( Limit >= Never -> Later = Limit ; Later is Limit + After - Before ),
    limit_at(Later),
    ( var(Error) -> Succeeded == true ; throw(Error) ).

current_limit(Limit) :-
    '$inference_limit'(1_000_000, Limit),
    limit_at(Limit).

% This is how call_with_inference_limit/3 puts the outer limit back, as it fails.
limit_at(Inferences) :-
    \+ '$inference_limit_false'(Inferences).

%!  new_room(+Words, -Room) is det.
%!  take_room(+Room, +Term) is det.
%
%   Term takes as much of Room as it would take characters to write, and a little more.
%
%   @error resource_error(terms) if it does not fit, or is cyclic

new_room(Words, room(Size)) :-
    Size is 6_000_000 + 200 * Words.

take_room(Room, Term) :-
    arg(1, Room, Before),
    Most is min(Before, 500_000),
    (   Most > 0,
        acyclic_term(Term),
        write_length(Term, Length, [max_length(Most), attributes(ignore)])
    ->  After is Before - Length - 10,
        nb_setarg(1, Room, After)
    ;   throw(error(resource_error(terms), _))
    ).

% A library whose loading is cut short counts as loaded, and its predicates stay undefined.
:- '$wrap_predicate'(system:'$undefined_procedure'(_, _, _, _), sug_limits, _, Load,
                     ( nb_current(sug_limited, true) -> sug_limits:without_limit(Load) ; Load )).
