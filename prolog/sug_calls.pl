:- module(sug_calls,
          [ sug_call/6,                 % :Wrapped, -Head, -Slots0, ?Slots, +Words, -Rest
            sug_vetted/1,               % :Wrapped
            sug_push/4                  % :Pushed, +Read, +Words, -Rest
          ]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(sug_limits).
:- use_module(sug_remembering, [remembering_rule/2]).
:- use_module(sug_terms, [bare_word/3]).
:- use_module(sug_words).
:- autoload(sug_vetting, [refusals/4]).

/** <module> Bodies that are known only as a rule runs, and pushback

The translator cannot see what a variable will call, so such a body is
interpreted here, and its goals pass the sandbox just before they run.
*/

:- meta_predicate
    sug_call(:, -, -, ?, +, -),
    sug_vetted(:),
    sug_push(:, +, +, -).
:- dynamic vetted/3.                    % Name, Arity, Grammar

%!  sug_call(:Wrapped, -Head, -Slots0, ?Slots, +Words, -Rest) is nondet.
%
%   As phrase/3 of Body, on words. Head is that of the first thing that has one.
%   Wrapped is {Body}, so that Body cannot name the module whose sandbox it meets.

sug_call(Grammar:{Body}, Head, Slots0, Slots, Words, Rest) :-
    prolog_current_choice(Choice),
    body(Body, in(Grammar, Choice), Heads-Slots0-Words, []-Slots-Rest),
    ( member(First, Heads), nonvar(First) -> Head = First ; true ).

% A state is Heads-Slots-Words, three difference lists.
body(Body, _, _, _) :-
    var(Body),
    !,
    instantiation_error(Body).
body((A, B), In, At, To) :-
    !,
    body(A, In, At, Next),
    body(B, In, Next, To).
body('|'(A, B), In, At, To) :-
    !,
    body((A ; B), In, At, To).
body((A ; B), In, At, To) :-
    !,
    (   nonvar(A), A = (If -> Then)
    ->  ( opaque(If, In, At, Next) -> body(Then, In, Next, To) ; body(B, In, At, To) )
    ;   nonvar(A), A = (If *-> Then)
    ->  ( opaque(If, In, At, Next) *-> body(Then, In, Next, To) ; body(B, In, At, To) )
    ;   ( body(A, In, At, To) ; body(B, In, At, To) )
    ).
body(Arrow, In, At, To) :-
    ( Arrow = (_ -> _) ; Arrow = (_ *-> _) ),
    !,
    body((Arrow ; \+ []), In, At, To).
body(\+ Body, In, At, At) :-
    !,
    \+ opaque(Body, In, At, _).
body(Cut, in(_, Choice), At, At) :-
    ( Cut == ! ; Cut == {!} ),
    !,
    prolog_cut_to(Choice).
body({}, _, At, At) :-
    !.
body({Goal}, in(Grammar, _), At, At) :-
    !,
    confined(Grammar, Goal).
body(List, _, At, To) :-
    ( List == [] ; List = [_|_] ),
    !,
    terminals(List, At, To).
body(String, _, At, To) :-
    string(String),
    !,
    letters(String, Letters),
    ( String == "" -> To = At ; spelling(Letters, At, To) ).
body(Nonterminal, In, At, To) :-
    must_be(callable, Nonterminal),
    nonterminal(Nonterminal, In, At, To).

% A cut inside commits no further than Body.
opaque(Body, in(Grammar, _), At, To) :-
    prolog_current_choice(Choice),
    body(Body, in(Grammar, Choice), At, To).

nonterminal(Symbol, in(Grammar, _), [Head|Heads]-Slots0-Words, Heads-Slots-Rest) :-
    functor(Symbol, Name, _),
    Grammar:sug_symbol(Name, Symbol, Plain, _),
    !,
    ( is_remembering -> remembering_rule(Plain, Rule) ; Rule = Plain ),
    call(Grammar:Rule, Head, Slots0, Slots, Words, Rest).
nonterminal(Call, In, At, To) :-
    Call =.. [Name, Closure|More],
    ( Name == call ; Name == phrase, More == [] ),
    !,
    (   More == []
    ->  opaque(Closure, In, At, To)
    ;   Closure =.. Given,
        append(Given, More, All),
        Nonterminal =.. All,
        opaque(Nonterminal, In, At, To)
    ).
nonterminal(Category, in(Grammar, _), At, To) :-
    functor(Category, Name, _),
    Grammar:sug_grammar(categories, Names),
    memberchk(Name, Names),
    !,
    At = [Word|Heads]-[Word|Slots]-[Word|Rest],
    To = Heads-Slots-Rest,
    sug_any_entry(Word),
    arg(1, Word, Own),
    ( atom(Category) -> functor(Own, Name, _) ; Own = Category ).
nonterminal(Closure, in(Grammar, _), At, Heads-Slots-Rest) :-
    At = _-_-Words,
    maplist(arg(6), Words, Spellings),
    confined(Grammar, call(Closure, Spellings, Left)),
    must_be(list, Left),
    common_end(Spellings, Left, Read, Pushed),
    terminals(Read, At, Heads-Slots-After),
    sug_push(Grammar:Pushed, After, After, Rest).

is_remembering :-
    nb_current(sug_memory, memory(_, _, _, _, _, _)).

common_end(Left0, Right0, Left, Right) :-
    maplist(reverse, [Left0, Right0], [Left1, Right1]),
    without_common_start(Left1, Right1, Left2, Right2),
    maplist(reverse, [Left2, Right2], [Left, Right]).

without_common_start(Left0, Right0, Left, Right) :-
    (   Left0 = [X|Left1], Right0 = [Y|Right1], X == Y
    ->  without_common_start(Left1, Right1, Left, Right)
    ;   Left = Left0, Right = Right0
    ).

terminals([], At, At).
terminals([Term|Terms], At, To) :-
    next_word(Word, At, Next),
    Word = word(_, _, Form, _, _, Spelling, _, _),
    ( Term = Spelling -> true ; atomic(Term), downcase_atom(Term, Form) ),
    terminals(Terms, Next, To).

next_word(Word, [Word|Heads]-[terminal(Word)|Slots]-[Word|Words], Heads-Slots-Words).

% A string matches the words that spell it, however the text was divided.
spelling(Letters, At, To) :-
    next_word(Word, At, Next),
    arg(3, Word, Form),
    atomic(Form),
    letters(Form, Own),
    string_concat(Own, Others, Letters),
    ( Others == "" -> To = Next ; spelling(Others, Next, To) ).

letters(Text, Letters) :-
    string_lower(Text, Lower),
    split_string(Lower, " _", "", Parts),
    atomics_to_string(Parts, Joined),
    ( Joined == "" -> Letters = Lower ; Letters = Joined ).

%!  sug_vetted(:Wrapped) is nondet.
%
%   Wrapped is {Goal}. As Goal, if the sandbox allows it or is off.
%
%   @throws refused(Reason, Culprit), which are codes as refusals/4 gives them

sug_vetted(Grammar:{Goal}) :-
    confined(Grammar, Goal).

confined(Grammar, Goal) :-
    ( predicate_property(Grammar:sug_confined, defined) -> without_limit(vet(Grammar, Goal)) ; true ),
    call(Grammar:Goal).

% Most procedures are safe whatever their arguments, and need to be vetted only once.
vet(Grammar, Goal0) :-
    copy_term_nat(Goal0, Copy),
    must_be(callable, Copy),
    (   Copy =.. [call, Closure|More], callable(Closure), Closure \= _:_
    ->  Closure =.. Given,
        append(Given, More, All),
        Goal =.. All
    ;   Goal = Copy
    ),
    functor(Goal, Name, Arity),
    functor(General, Name, Arity),
    (   vetted(Name, Arity, Grammar)
    ->  true
    ;   refusals(Grammar, true, [[]-General], [])
    ->  assertz(vetted(Name, Arity, Grammar))
    ;   refusals(Grammar, true, [[]-Goal], Refusals),
        forall(member([_, Reason, Culprit], Refusals), throw(refused(Reason, Culprit)))
    ).

%!  sug_push(:Pushed, +Read, +Words, -Rest) is det.
%
%   Rest is Words with Pushed in front. The rule began to read at Read, and if
%   it puts back the last words that it read, they keep their tags.

sug_push(Grammar:Pushed, Read, Words, Rest) :-
    ( string(Pushed) -> split_string(Pushed, " ", " ", Parts), maplist(atom_string, Terms, Parts)
    ; must_be(list, Pushed), Terms = Pushed
    ),
    reverse(Terms, Reversed),
    foldl(pushed(Grammar, Read), Reversed, Words, Rest).

pushed(Grammar, Read, Term, Words, [Word|Words]) :-
    (   word_before(Words, Read, Word),
        Word = word(_, _, Form, _, _, Spelling, _, _),
        ( Term == Spelling ; Term == Form )
    ->  true
    ;   is_remembering                  % Its tables know a place by the next word of the text.
    ->  resource_error(pushback)
    ;   new_word(Grammar, Term, Words, Word)
    ).

word_before(Words, [First|Others], Word) :-
    (   Others = [Next|_], Words = [Wanted|_]
    ->  ( same_term(Next, Wanted) -> Word = First ; word_before(Words, Others, Word) )
    ;   Others == []
    ->  Words == [], Word = First
    ;   word_before(Words, Others, Word)
    ).

% Its Notes leave every guard open, and it stands at the place of the word after it.
new_word(Grammar, Term, Words, Word) :-
    bare_word(Grammar, Term, Word),
    Grammar:sug_grammar(guards, Tables),
    same_length(Tables, Answers),
    maplist(=(y), Answers),
    Notes =.. [notes, 0, pushed|Answers],
    ( Words = [word(_, Index, _, _, _, _, _, _)|_] -> true ; Index = 1_000_000 ),
    Word = word(_, Index, _, _, _, _, _, Notes).
