:- module(sug_memory,
          [ with_memory/5,              % +Mode, +Grammar, +Start, +Rests, :Goal
            sug_recalled/5,             % +How, +Try, -Slots0, ?Slots, +Words
            sug_may_follow/3            % :Table, +Enders, +Words
          ]).
:- use_module(sug_growth).
:- use_module(sug_limits).
:- use_module(sug_matches).

/** <module> Remembering what a symbol matched, or failed to match, at a position

What a symbol matches depends only on its arguments and its position, so each
such call gets a table. A table is filled as its matches are asked for, and
never ahead of need: a later call replays what is there, and runs the rules
again only if it wants more. So matches come in the order of plain
backtracking, and remembering adds no more than a constant factor to its work.

The Mode says how much is remembered:

  - `failures`: only the calls that have no match. It takes little memory.
  - `first`: of the matches that no caller can tell apart, the first. The
    others could only lead to later parses, or fail as it did. This makes the
    search for the first parse polynomial.
  - `each`: every match, for a search of all parses.

sug_matches.pl describes the terms How and Try.
*/

:- meta_predicate
    with_memory(+, +, +, +, 0),
    sug_may_follow(1, +, +).
:- set_prolog_flag(optimise, true).

%!  with_memory(+Mode, +Grammar, +Start, +Rests, :Goal) is nondet.
%
%   As Goal, with empty tables for one sentence. The arguments of Rests are its
%   list of words and then each tail of that list. The terms that rules build are
%   charged to a room as they are stored, for no limit on the stacks reaches a trie.

with_memory(Mode, Grammar, Start, Rests, Goal) :-
    functor(Rests, _, Length),
    ( Grammar:sug_grammar(builds_terms, true) -> new_room(Length, Room) ; Room = none ),
    setup_call_cleanup(
        trie_new(Trie),
        (   b_setval(sug_memory, memory(Mode, Trie, Rests, Grammar, Start, Room)),
            b_setval(sug_growing, []),
            Goal,
            b_setval(sug_memory, [])
        ),
        trie_destroy(Trie)).

%!  sug_recalled(+How, +Try, -Slots0, ?Slots, +Words) is nondet.
%
%   The matches of Try at Words, with what they build between Slots0 and Slots.

sug_recalled(How, Try, Slots0, Slots, Words) :-
    b_getval(sug_memory, Memory),
    Memory = memory(Mode, Trie, _, _, _, Room),
    Try = try(Rules, Call, _, Own, Tail, _, _),
    ( Words = [word(_, At, _, _, _, _, _, _)|_] -> true ; At = end ),
    (   compound(Call),
        term_attvars(Call, [_|_])       % A constrained variable cannot be part of a key.
    ->  Own = Slots0, Tail = Slots,
        call(Rules)
    ;   Room \== none,
        \+ acyclic_term(Call)
    ->  resource_error(terms)
    ;   Mode == failures
    ->  Own = Slots0, Tail = Slots,
        unless_failed(Trie, Room, failed(Call, At), Rules)
    ;   Tail = [],
        table(Trie, Room, Call, At, Table),
        (   How = how(_, _, none)
        ->  tabled(Memory, Table, How, Try, Slots0, Slots)
        ;   grown(Memory, Table, How, Try, Slots0, Slots, Words)
        )
    ).

unless_failed(Trie, Room, Key, Rules) :-
    \+ trie_lookup(Trie, Key, _),
    (   call(Rules)
    *-> true
    ;   ( Room == none -> true ; take_room(Room, Key) ),
        trie_update(Trie, Key, true),
        fail
    ).

table(Trie, Room, Call, At, Table) :-
    (   trie_lookup(Trie, table(Call, At), Table)
    ->  true
    ;   ( Room == none -> true ; take_room(Room, Call) ),
        counted(Trie, tables, Table),
        trie_insert(Trie, table(Call, At), Table)
    ).

% After an empty match, the same call can come again, and add to the table during the replay.
tabled(Memory, Table, How, Try, Slots0, Slots) :-
    Memory = memory(_, Trie, _, _, _, _),
    count(Trie, matches(Table), Known),
    (   replayed(Memory, found(Table), 1, Known, Try, Slots0, Slots)
    ;   trie_lookup(Trie, complete(Table), _)
    ->  count(Trie, matches(Table), All),
        Next is Known + 1,
        replayed(Memory, found(Table), Next, All, Try, Slots0, Slots)
    ;   further(Memory, Table, How, Try, progress(0, Known), Slots0, Slots)
    ).

% Another call may fill the table meanwhile, so each keeps its own count of what it has given.
further(Memory, Table, How, Try, Progress, Slots0, Slots) :-
    Memory = memory(Mode, Trie, _, _, _, _),
    Try = try(Rules, _, _, _, _, _, _),
    (   call(Rules),
        (   Mode == first, How = how(_, outline, _)
        ->  outline(How, Try, Key)
        ;   Progress = progress(Before, _),
            Key is Before + 1,
            nb_setarg(1, Progress, Key)
        ),
        ( trie_lookup(Trie, Table-Key, Number) -> true ; kept(Memory, Table, Key, How, Try, Number) ),
        Progress = progress(_, Given),
        Number > Given,
        nb_setarg(2, Progress, Number),
        folded(How, Table-Number, Try, Slots0, Slots, _)
    ;   trie_update(Trie, complete(Table), true),
        fail
    ).

%!  sug_may_follow(:Table, +Enders, +Words) is semidet.
%
%   A repetition may stop before Words: the first is in Table, its FOLLOW set,
%   or the search began at one of the Enders, the symbols that can end with it.
%   So a run of words that leads nowhere fails, and is not read again.

sug_may_follow(Table, Enders, Words) :-
    (   \+ \+ ( Words = [Word|_], call(Table, Word) )
    ->  true
    ;   b_getval(sug_memory, memory(_, _, _, _, Start, _)),
        memberchk(Start, Enders)
    ).
