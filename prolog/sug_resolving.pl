:- module(sug_resolving,
          [ resolver_reply/2            % +Request, -Reply
          ]).
:- use_module(library(dcg/high_order), [sequence//2]).
:- use_module(sug_discourse, []).
:- use_module(sug_encoding, [error_codes/2]).
:- use_module(sug_limits).
:- use_module(sug_sandbox).

/** <module> Running a user's resolver over slot-structure terms

A resolver defines resolve(+Sentence, +Earlier, -Resolved). Earlier holds the
latest sentences of the document as it resolved them, the nearest first.
Requests come through sug_bridge.pl.
*/

:- dynamic earlier/2.                   % Document, Sentence

%!  resolver_reply(+Request, -Reply) is det.
%
%   Reply is [1, Result], or [0, [Line, Reason, Message]] if the resolver is
%   at fault. Line is 0 if it is not known, and the other two are codes.

resolver_reply(Request, Reply) :-
    catch(( request(Request, Result), Reply = [1, Result] ),
          Error,
          ( fault(Error, Fault), Reply = [0, Fault] )).

request(load(Module, Text, Sandbox), []) :-
    set_module(Module:base(sug_base)),
    add_import_module(Module, sug_discourse, end),
    setup_call_cleanup(open_string(Text, In), load_terms(In, Module, Sandbox), close(In)),
    ( current_predicate(Module:resolve/3) -> true ; refuse(0, missing, resolve/3) ),
    ( Sandbox == true -> vet(Module) ; true ).
request(unload(Module), []) :-
    forall(( current_predicate(_, Module:Head),
             \+ predicate_property(Module:Head, imported_from(_))
           ),
           retractall(Module:Head)).
request(forget(Document), []) :-
    retractall(earlier(Document, _)).
request(resolve(Module, Document, Kept, Budget, NounPhrases, Sentence), Result) :-
    retractall(sug_discourse:noun_phrase(_)),
    forall(member(Category, NounPhrases), assertz(sug_discourse:noun_phrase(Category))),
    findall(Before, earlier(Document, Before), Earlier),
    (   with_limit(Module:resolve(Sentence, Earlier, Resolved), Budget, Status)
    ->  ( Status == exceeded -> refuse(0, budget, Budget) ; true )
    ;   Resolved = Sentence
    ),
    result(Sentence, Resolved, Result),
    asserta(earlier(Document, Resolved)),
    forall(limit(1, offset(Kept, clause(earlier(Document, _), _, Oldest))), erase(Oldest)).

load_terms(In, Module, Sandbox) :-
    read_term(In, Term, [module(Module), term_position(Position)]),
    (   Term == end_of_file
    ->  true
    ;   stream_position_data(line_count, Position, Line),
        catch(load_term(Term, Line, Module, Sandbox), error(Formal, Context),
              throw(at(Line, error(Formal, Context)))),
        load_terms(In, Module, Sandbox)
    ).

load_term((:- Directive), Line, Module, Sandbox) :-
    !,
    (   declaration(Directive)
    ->  true
    ;   Sandbox == true, \+ local_dynamic(Directive)
    ->  refuse(Line, unsafe, (:- Directive))
    ;   ignore(Module:Directive)
    ).
load_term((Head --> Body), Line, Module, Sandbox) :-
    !,
    dcg_translate_rule((Head --> Body), Clause),
    load_term(Clause, Line, Module, Sandbox).
load_term(Clause, Line, Module, Sandbox) :-
    (   Sandbox == true, clause_head(Clause, Head), Head = _:_
    ->  refuse(Line, unsafe, Head)
    ;   assertz(Module:Clause)
    ).

clause_head((Head :- _), Head) :- !.
clause_head((Head, _ => _), Head) :- !.
clause_head((Head => _), Head) :- !.
clause_head(Head, Head).

% These need no action, since the libraries that they name load themselves when called.
declaration(Directive) :-
    member(Pattern, [ module(_, _), encoding(_), discontiguous(_),
                      use_module(library(_)), use_module(library(_), _) ]),
    subsumes_term(Pattern, Directive),
    \+ ( arg(1, Directive, library(Name)), \+ autoloaded(Name) ).

autoloaded(Name) :-
    memberchk(Name, [aggregate, apply, assoc, lists, option, ordsets, pairs, yall]).

local_dynamic(dynamic(Indicators)) :-
    \+ sub_term(_:_, Indicators).

vet(Module) :-
    catch(confined_goal(Module, resolve(_, _, _)),
          error(Error, Context),
          refusal(Error, Context, Module)).

refusal(existence_error(_, Goal), _, _) :-
    !,
    refuse_goal(undefined, Goal).
refusal(permission_error(_, _, Goal), sandbox(_, Parents), Module) :-
    !,
    exclude(defined_in(Module), [Goal|Parents], Chain),
    last([Goal|Chain], Culprit),
    refuse_goal(unsafe, Culprit).
refusal(_, _, _) :-
    refuse(0, unknown, resolve/3).

defined_in(Module, Module:Goal) :-
    predicate_property(Module:Goal, implementation_module(Module)).

refuse_goal(Reason, Qualified) :-
    strip_module(Qualified, _, Goal),
    functor(Goal, Name, Arity),
    refuse(0, Reason, Name/Arity).

refuse(Line, Reason, Culprit) :-
    throw(refused(Line, Reason, Culprit)).

%!  result(+Sentence, +Resolved, -Result) is det.
%
%   Result is [] for no change, and otherwise [Nodes, Links]. The nodes are
%   flat, each after its slots, so that no depth is too great for the host.

result(Sentence, Resolved, []) :-
    Sentence == Resolved,
    !.
result(_, Resolved, [Nodes, Codes]) :-
    (   ground(Resolved), acyclic_term(Resolved), Resolved = sentence(_, _, Tree, Links)
    ->  phrase(node(Tree), Nodes),
        ( maplist(link, Links, Codes) -> true ; refuse(0, malformed, Links) )
    ;   refuse(0, malformed, Resolved)
    ).

node(Node) -->
    { parts(Node, Category, Start-End, Features, Details, Slots),
      integer(Start), integer(End), length(Slots, Count),
      text(Category, Name), maplist(pair, Features, Stated), maplist(pair, Details, Given)
    },
    !,
    sequence(node, Slots),
    [[Name, Start, End, Count, Stated, Given]].
node(Node) -->
    { refuse(0, malformed, Node) }.

parts(ss(Category, Span, Features, Details, Slots), Category, Span, Features, Details, Slots) :-
    is_list(Slots).
parts(word(Category, Span, Features, Details), Category, Span, Features, Details, []).
parts(empty(Category, Span, Features, Details), Category, Span, Features, Details, []).

pair(Name=Value, [Key|Values]) :-
    text(Name, Key),
    ( Name == arguments -> maplist(text, Value, Values) ; text(Value, Codes), Values = [Codes] ).

link(link(Kind, Token, To), Codes) :-
    link(link(Kind, Token, To, []), Codes).
link(link(Kind, Token, To, Why), [Name, Token, Antecedent, Reasons]) :-
    text(Kind, Name),
    integer(Token),
    ( To == none -> Antecedent = [] ; To = Sentence-Head, Antecedent = [Sentence, Head] ),
    maplist(integer, Antecedent),
    maplist(text, Why, Reasons).

text(Atomic, Codes) :-
    atomic(Atomic),
    format(codes(Codes), '~w', [Atomic]).

fault(refused(Line, Reason, Culprit), [Line, Codes, Message]) :-
    !,
    atom_codes(Reason, Codes),
    format(codes(Message), '~W', [Culprit, [quoted(true), max_depth(6)]]).
fault(at(Line, Error), [Line|Rest]) :-
    !,
    fault(Error, [_|Rest]).
fault(error(syntax_error(What), stream(_, Line, _, _)), Fault) :-
    integer(Line),
    !,
    fault(at(Line, error(syntax_error(What), _)), Fault).
fault(Error, [0, `error`, Message]) :-
    error_codes(Error, Message).
