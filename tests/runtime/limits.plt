:- use_module('../../prolog/sug_limits').
:- use_module(library(plunit)).

:- begin_tests(limits).

count_down(0) :- !.
count_down(N) :- M is N - 1, count_down(M).

test(within, Result == within) :-
    with_limit(count_down(5), 100, Result).
test(exceeded, Result == exceeded) :-
    with_limit(count_down(500), 100, Result).
test(other_errors_pass, throws(mine)) :-
    with_limit(throw(mine), 100, _).
test(out_of_memory, Result == exceeded) :-
    with_limit(throw(error(resource_error(memory), _)), 100, Result).

test(a_library_loads_whole_wherever_the_limit_falls, Pairs == [a-1]) :-
    forall(between(1, 300, Limit), with_limit(ignore(transpose_ugraph([], _)), Limit, _)),
    forall(between(1, 20, Step),
           ( Limit is 150 * Step, with_limit(ignore(rb_new(_)), Limit, _) )),
    transpose_ugraph([], _),
    list_to_rbtree([a-1], Tree),
    rb_visit(Tree, Pairs).
test(the_limit_holds_again_after_a_pause, Result == exceeded) :-
    with_limit(( without_limit(count_down(500)), count_down(500) ), 100, Result).
test(a_pause_is_not_counted, Result == within) :-
    with_limit(( without_limit(count_down(500)), count_down(5) ), 100, Result).

% A few runs in a million have a signal just as its limit is reached.
test(signals_let_no_limit_out) :-
    thread_self(Me),
    Signal = ( thread_signal(Me, count_down(3)), count_down(300) ),
    thread_create(forall(between(1, 50_000, _), Signal), Other),
    forall(between(1, 500_000, _), with_limit(count_down(1000), 30, exceeded)),
    thread_join(Other),
    count_down(10_000).

:- end_tests(limits).
