:- module(sug_limits,
          [ with_limit/3                % :Goal, +Inferences, -Result
          ]).

/** <module> Running a goal within a budget

call_with_inference_limit/3 lets its own exception out if a signal is handled
just as the limit is reached, and garbage collection is such a signal.
*/

:- meta_predicate with_limit(0, +, -).

%!  with_limit(:Goal, +Inferences, -Result) is nondet.
%
%   As Goal. Result is `exceeded` if a solution takes more than Inferences, or
%   more memory than Prolog may have, and otherwise `within`.

with_limit(Goal, Inferences, Result) :-
    catch(call_with_inference_limit(Goal, Inferences, Outcome), Error, caught(Error, Outcome)),
    ( Outcome == inference_limit_exceeded -> Result = exceeded ; Result = within ).

caught(inference_limit_exceeded, inference_limit_exceeded) :-
    !.
caught(error(resource_error(_), _), inference_limit_exceeded) :-
    !.
caught(Error, _) :-
    throw(Error).
