:- module(sug_growth,
          [ grown/7                     % +Memory, +Table, +How, +Try, -Slots0, ?Slots, +Words
          ]).
:- use_module(sug_limits).
:- use_module(sug_matches).

/** <module> Left recursion: growing a symbol's matches in rounds

The symbols that begin with one another form a Cycle. The calls that they make
of each other at one position form a Group, named after the table of the first.
In each round the rules of every member are tried, and a call of a member gives
the matches that the round before has added. When a round adds none, the tables
are complete, and are then replayed with the longest match first.

Matches with the same outline are one entry with several derivations, so there
are polynomially many however ambiguous the rules are.
*/

:- set_prolog_flag(optimise, true).

%!  grown(+Memory, +Table, +How, +Try, -Slots0, ?Slots, +Words) is nondet.
%
%   The matches of a left-recursive call. The Cycle in How is cycle(Number,
%   Wanted), where Wanted is `all` or `longest`.

grown(Memory, Table, how(_, _, cycle(Cycle, Wanted)), Try, Slots0, Slots, Words) :-
    Memory = memory(_, Trie, _, _, _, _),
    Try = try(_, Call, _, _, _, _, _),
    ( Words = [word(_, At, _, _, _, _, _, _)|_] -> true ; At = end ),
    b_getval(sug_growing, Growing),
    (   trie_lookup(Trie, complete(Table), _)
    ->  ranked(Memory, Table, Wanted, Try, Slots0, Slots)
    ;   memberchk(growing(Cycle, At, Group, Scope), Growing)
    ->  enrol(Trie, Group, Table, Call),
        count(Trie, new(Table), To),
        ( Scope == all -> Old = 0 ; count(Trie, old(Table), Old) ),
        From is Old + 1,
        replayed(Memory, found(Table), From, To, Try, Slots0, Slots)
    ;   enrol(Trie, Table, Table, Call),
        rounds(Memory, growing(Cycle, At, Table, _), Words),
        forall(member_of(Trie, Table, Member, _), complete(Trie, Member)),
        ranked(Memory, Table, Wanted, Try, Slots0, Slots)
    ).

ranked(Memory, Table, Wanted, Try, Slots0, Slots) :-
    Memory = memory(_, Trie, _, _, _, _),
    count(Trie, matches(Table), Count),
    (   Wanted == all
    ->  replayed(Memory, ranked(Table), 1, Count, Try, Slots0, Slots)
    ;   replayed(Memory, ranked(Table), 1, 1, Try, Slots0, Slots),
        sug_commit(Slots0)
    ).

enrol(Trie, Group, Table, Call) :-
    (   trie_insert(Trie, enrolled(Table), true)
    ->  counted(Trie, members(Group), Nth),
        % Only arguments that grow with each call, and so without end, make so many.
        ( Nth > 500 -> resource_error(left_recursive_calls) ; true ),
        trie_insert(Trie, member(Group, Nth), Table-Call)
    ;   true
    ).

% It also finds those that are enrolled while it runs.
member_of(Trie, Group, Table, Call) :-
    between(1, inf, Nth),
    ( trie_lookup(Trie, member(Group, Nth), Table-Call) -> true ; !, fail ).

rounds(Memory, Growing, Words) :-
    Memory = memory(_, Trie, _, _, _, _),
    Growing = growing(_, _, Group, _),
    forall(member_of(Trie, Group, Table, Call), round(Memory, Growing, Table, Call, Words)),
    (   member_of(Trie, Group, Grown, _),
        count(Trie, new(Grown), Seen),
        count(Trie, matches(Grown), Count),
        Count > Seen
    ->  forall(member_of(Trie, Group, Member, _), age(Trie, Member)),
        rounds(Memory, Growing, Words)
    ;   true
    ).

age(Trie, Table) :-
    count(Trie, new(Table), Old),
    count(Trie, matches(Table), New),
    trie_update(Trie, old(Table), Old),
    trie_update(Trie, new(Table), New).

% A newcomer has seen no older match. And after an empty match, a rule can call a second member.
round(Memory, Growing, Table, Call, Words) :-
    Memory = memory(Mode, Trie, _, Grammar, _, _),
    Growing = growing(_, _, Group, Scope),
    (   ( trie_insert(Trie, tried(Table), true) ; trie_lookup(Trie, has_empty(Group), _) )
    ->  Scope = all
    ;   Scope = latest
    ),
    b_getval(sug_growing, Outer),
    b_setval(sug_growing, [Growing|Outer]),
    once(Grammar:sug_try(Call, Words, How, Try)),
    Try = try(Rules, _, _, _, [], Rest, _),
    (   call(Rules),
        ( atom(Call) -> true ; new_room(0, Room), take_room(Room, Call) ),     % Before it is hashed.
        outline(How, Try, Outline),
        ( How = how(_, whole, _) -> fingerprint(Try, Key) ; Key = Outline ),
        (   trie_lookup(Trie, Table-Key, Number)
        ->  Mode == each,
            derived_again(Trie, Table-Number, How, Try)
        ;   kept(Memory, Table, Key, How, Try, Number),
            ( Mode == each -> is_new_derivation(Trie, Table-Number, Try) ; true ),
            same_term(Rest, Words),
            trie_update(Trie, has_empty(Group), true)
        ),
        fail
    ;   true
    ).

% The rules that are not recursive find the same derivations in every round.
derived_again(Trie, Match, How, Try) :-
    is_new_derivation(Trie, Match, Try),
    counted(Trie, derivations(Match), Further),
    Nth is Further + 1,
    folded(How, Match, Try, _, _, Derivation),
    trie_insert(Trie, derivation(Match, Nth), Derivation).

is_new_derivation(Trie, Match, Try) :-
    fingerprint(Try, Fingerprint),
    trie_insert(Trie, seen(Match, Fingerprint), true).

fingerprint(try(_, Call, Head, Own, _, _, _), Fingerprint) :-
    copy_term_nat(Call-Head-Own, Copy),
    variant_sha1(Copy, Fingerprint).

complete(Trie, Table) :-
    count(Trie, matches(Table), Count),
    findall(End-Match,
            ( between(1, Count, Number),
              trie_lookup(Trie, found(Table)-Number, Match),
              arg(1, Match, End)
            ),
            Pairs),
    sort(1, @>=, Pairs, Sorted),
    rank(Sorted, Trie, Table, 1),
    trie_insert(Trie, complete(Table), true).

rank([], _, _, _).
rank([_-Match|Pairs], Trie, Table, Rank) :-
    trie_insert(Trie, ranked(Table)-Rank, Match),
    Next is Rank + 1,
    rank(Pairs, Trie, Table, Next).
