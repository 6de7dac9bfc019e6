:- module(sug_bridge,
          [ serve/2,                    % +Request, -Answer
            interrupt/1,                % +Thread
            watch/1                     % +Thread
          ]).
:- use_module(sug_base).
:- use_module(sug_encoding).
:- use_module(sug_guards).
:- use_module(sug_partial).
:- use_module(sug_runtime, [sug_combined/3]).
:- use_module(sug_sieve, [forget_sieves/1]).
:- use_module(sug_words).
:- autoload(sug_resolving, [resolver_reply/2]).
:- autoload(sug_tracing, [sug_derivation/1, sug_traced/5]).
:- autoload(sug_vetting, [refusals/4]).
:- autoload(library(solution_sequences), [limit/2, offset/2]).

/** <module> The one door between Python and Prolog

A request is the text of one term, and an answer is JSON made of lists and
numbers alone, in which text is a list of character codes. The host defines
each kind of word once and then names it by a number, so a batch of sentences
is small, and no text in it is ever called.
*/

:- set_prolog_flag(optimise, true).
:- dynamic kinds/2.                     % Grammar, Trie

%!  serve(+Request:string, -Answer:string) is det.
%
%   Answer is [1, Result], or [0, Message] if the request raised an error.

serve(Request, Answer) :-
    catch(( term_string(Term, Request, [module(sug_base)]),
            ( is_interruptible(Term) -> b_setval(sug_interruptible, true) ; true ),
            request(Term, Result),
            b_setval(sug_interruptible, false)
          ->  Reply = [1, Result]
          ;   throw(error(failed, _))
          ),
          Error,
          ( error_codes(Error, Codes), Reply = [0, Codes] )),
    answer(Reply, Answer).

% Writing to a stream would take a tenth of a whole run, and joining takes next to nothing.
answer([1, [Kinds, joined(Trees)]], Answer) :-
    !,
    atomic_list_concat(Trees, '],[', Joined),
    format(string(Described), '~w', [Kinds]),
    atomics_to_string(['[1,[', Described, ',[[', Joined, ']]]]'], Answer).
answer(Reply, Answer) :-
    format(string(Answer), '~w', [Reply]).

%!  interrupt(+Thread) is det.
%
%   Abandon the request that Thread serves, if it runs a user's rules. Others
%   are short, and could leave a module half loaded. No goal can catch this.

interrupt(Thread) :-
    thread_signal(Thread, abandon).

abandon :-
    ( nb_current(sug_interruptible, true) -> abort ; true ).

%!  watch(+Thread) is det.
%
%   Atoms lie outside the stacks, and a goal can double one at each step. If they
%   have grown too much, the search that Thread makes ends as if over its budget.

watch(Thread) :-
    statistics(atom_space, Bytes),
    ( Bytes > 100_000_000 -> thread_signal(Thread, give_up) ; true ).

give_up :-
    ( nb_current(sug_limited, true) -> throw(error(resource_error(atoms), _)) ; true ).

is_interruptible(resolver(Request)) :-
    !,
    functor(Request, resolve, _).
is_interruptible(Request) :-
    functor(Request, Name, _),
    memberchk(Name, [parse, recognize, parses, trace, attempt]).

request(start, []) :-
    set_output(user_error).             % What a grammar prints must not mix with the results.
request(load(Grammar, Sandbox, Text), []) :-
    set_module(Grammar:base(sug_base)),
    ( Sandbox == true -> assertz(Grammar:sug_confined) ; true ),
    setup_call_cleanup(open_string(Text, In), load_terms(In, Grammar), close(In)),
    findall(Grammar:Indicator,
            ( own_predicate(Grammar, Indicator), \+ is_dynamic(Grammar, Indicator) ),
            Predicates),
    compile_predicates(Predicates),
    dynamic(Grammar:sug_word/3),
    module_property(Grammar, size(Bytes)),
    Most is 2 * Bytes + 300_000_000,        % For what its goals assert.
    set_module(Grammar:program_space(Most)),
    request(reset(Grammar), _).
request(vet(Grammar, Sandbox, Procedures), Refusals) :-
    refusals(Grammar, Sandbox, Procedures, Refusals).
request(combine(Conjuncts, IsAdditive), Codes) :-
    sug_combined(Conjuncts, IsAdditive, a(Gender, Number, Person)),
    texts([Gender, Number, Person], Codes).
request(resolver(Request), Reply) :-
    resolver_reply(Request, Reply).
request(reset(Grammar), []) :-
    forget(Grammar),
    trie_new(Trie),
    assertz(kinds(Grammar, Trie)).
request(unload(Grammar), []) :-
    forget(Grammar),
    forall(recorded(Grammar, _, Source), erase(Source)),
    forall(own_predicate(Grammar, Indicator), abolish(Grammar:Indicator)).
request(parse(Grammar, Start, Definitions, Sentences), [Kinds, Answer]) :-
    define_words(Definitions, Grammar),
    kinds(Grammar, Trie),
    findall(Codes, parsed(Sentences, Grammar, Start, Trie, Codes), Trees),
    ( Trees == [] -> Answer = [] ; Answer = joined(Trees) ),
    release_stacks,
    new_kinds(Kinds).
request(recognize(Grammar, Start, Definitions, Sentences), [Kinds, Trees]) :-
    define_words(Definitions, Grammar),
    findall(Codes, recognized(Sentences, Grammar, Start, Codes), Trees),
    new_kinds(Kinds).
request(parses(Grammar, Start, Definitions, [Sentence], Span, Skip, Limit), [Kinds, Trees]) :-
    define_words(Definitions, Grammar),
    findall(Codes, limit(Limit, offset(Skip, a_parse(Sentence, Grammar, Start, Span, Codes))), Trees),
    new_kinds(Kinds).
request(trace(Grammar, Start, Definitions, Sentences, Steps), [Kinds, [Results, Counts, Failures]]) :-
    define_words(Definitions, Grammar),
    sug_traced(Steps, traced(Sentences, Grammar, Start), Results, Counts, Failures),
    new_kinds(Kinds).
request(attempt(Grammar, Symbol, Definitions, [Sentence], Steps, Position), [Kinds, Answer]) :-
    define_words(Definitions, Grammar),
    sug_traced(Steps, attempted(Sentence, Grammar, Symbol, Position), Results, Counts, Failures),
    Answer = [Results, Counts, Failures],
    new_kinds(Kinds).

% Stacks never shrink by themselves, and the host is about to need room for a huge sentence's tree.
release_stacks :-
    statistics(stack, Bytes),
    ( Bytes > 32_000_000 -> trim_stacks ; true ).

% Asserting is several times as fast as consulting, and runs no directive or expansion hook.
load_terms(In, Grammar) :-
    read_terms(In, Terms),
    memberchk(sug_grammar(guards, Tables), Terms),
    memberchk(sug_grammar(uses_phrase, UsesPhrase), Terms),
    ( UsesPhrase == true -> Own = Terms ; without_library_names(Terms, Grammar, Own) ),
    load_all(Own, Tables, Grammar, Loaded),
    recordz(Grammar, Loaded).           % For sug_remembering.pl to copy.

% With no phrase/2 about, {last(List, X)} means the library's, though a rule is called `last`.
without_library_names([], _, []).
without_library_names([Term|Terms], Grammar, Kept0) :-
    (   Term = (_ --> _),
        dcg_translate_rule(Term, (Head :- _)),
        predicate_property(Grammar:Head, defined)
    ->  Kept0 = Kept
    ;   Kept0 = [Term|Kept]
    ),
    without_library_names(Terms, Grammar, Kept).

is_dynamic(Grammar, Indicator) :-
    recorded(Grammar, Terms),
    memberchk((:- dynamic(Indicator)), Terms).

read_terms(In, Terms) :-
    read_term(In, Term, [module(sug_base)]),
    (   Term == end_of_file
    ->  Terms = []
    ;   Terms = [Term|Rest],
        read_terms(In, Rest)
    ).

load_all([], _, _, []).
load_all([Term0|Terms], Tables, Grammar, [Term|Loaded]) :-
    inline_guards(Tables, Term0, Term),
    load_term(Term, Grammar),
    load_all(Terms, Tables, Grammar, Loaded).

load_term((:- use_module(sug(Module))), Grammar) :-
    !,
    beside(Module, File),
    use_module(Grammar:File).
load_term((:- use_module(sug(sug_slots), Imports)), Grammar) :-
    !,
    beside(sug_slots, File),
    use_module(Grammar:File, Imports).
load_term((:- use_module(library(dcg/Library))), Grammar) :-
    !,
    use_module(library(dcg/Library), []),
    absolute_file_name(library(dcg/Library), File, [file_type(prolog), access(read)]),
    module_property(Module, file(File)),
    module_property(Module, exports(All)),
    findall(Indicator, own_predicate(Grammar, Indicator), Own),
    subtract(All, Own, Imports),
    use_module(Grammar:File, Imports).
load_term((:- dynamic(Indicator)), Grammar) :-
    !,
    catch(dynamic(Grammar:Indicator), error(permission_error(_, _, _), _), true).
load_term((:- _), _) :-
    !.
load_term((Head --> Body), Grammar) :-
    !,
    dcg_translate_rule((Head --> Body), Clause),
    load_term(Clause, Grammar).
load_term(Clause, Grammar) :-
    % Vetting reports a clause that would redefine a built-in predicate.
    catch(assertz(Grammar:Clause), error(permission_error(_, _, _), _), true).

beside(Module, File) :-
    module_property(sug_bridge, file(Own)),
    file_directory_name(Own, Folder),
    atomic_list_concat([Folder, Module], /, File).

own_predicate(Grammar, Name/Arity) :-
    current_predicate(Grammar:Name/Arity),
    functor(Head, Name, Arity),
    \+ predicate_property(Grammar:Head, imported_from(_)).

forget(Grammar) :-
    retractall(Grammar:sug_word(_, _, _)),
    forall(retract(kinds(Grammar, Trie)), forget_kinds(Trie)),
    forget_sieves(Grammar),
    new_kinds(_).

define_words([], _).
define_words([w(Id, Form, Spelling, Entries)|Definitions], Grammar) :-
    lexical_word(Grammar, Form, Spelling, Entries, Lexical),
    (   Lexical = one(Word)
    ->  Body = true
    ;   Lexical = several(_, Word),
        Body = sug_words:input_word(Lexical, _)
    ),
    Grammar:sug_grammar(guards, Tables),
    kinds(Grammar, Trie),
    own_notes(Lexical, Id, Trie, Own),
    word_notes(Grammar, Tables, Lexical, Own, Notes),
    Word = word(_, Index, _, _, _, _, _, Notes),
    assertz(Grammar:(sug_word(Id, Index, Word) :- Body)),
    define_words(Definitions, Grammar).

words([], _, _, []).
words([Id|Ids], Grammar, Index, [Word|Words]) :-
    Grammar:sug_word(Id, Index, Word),
    !,
    Next is Index + 1,
    words(Ids, Grammar, Next, Words).

% One solution for each sentence: a number for its status, and then its codes.
parsed([[Budget|Ids]|_], Grammar, Start, Trie, Joined) :-
    words(Ids, Grammar, 0, Words),
    partial_parse(Grammar, Start, Words, Budget, Tree, Status),
    ( Status == ok -> Flag = 0 ; Status == over_budget -> Flag = 1 ; Flag = 2 ),
    tree_codes(Tree, Trie, Codes),
    atomic_list_concat([Flag|Codes], ',', Joined).
parsed([_|Sentences], Grammar, Start, Trie, Codes) :-
    parsed(Sentences, Grammar, Start, Trie, Codes).

% One solution for each sentence: [0|Codes], [] if it has no parse, or [1] if over its budget.
recognized(Sentences, Grammar, Start, Codes) :-
    member([Budget|Ids], Sentences),
    words(Ids, Grammar, 0, Words),
    complete_parse(Grammar, Start, Words, Budget, Tree, Status),
    (   Status == none -> Codes = []
    ;   Status == ok -> parse_codes(Tree, Grammar, Codes)
    ;   Codes = [1]
    ).

% One solution for each parse, and a last one, [1], if the next takes more than Budget.
a_parse([Budget|Ids], Grammar, Start, Span, Codes) :-
    words(Ids, Grammar, 0, Words),
    every_parse(Grammar, Start, Span, Words, Budget, Tree),
    ( Tree == over_budget -> Codes = [1] ; parse_codes(Tree, Grammar, Codes) ).

parse_codes(Tree, Grammar, [0|Codes]) :-
    kinds(Grammar, Trie),
    tree_codes(Tree, Trie, Codes).

traced(Sentences, Grammar, Start, [[Codes], Uses]) :-
    kinds(Grammar, Trie),
    parsed(Sentences, Grammar, Start, Trie, Codes),
    sug_derivation(Uses).

% The first matches of Symbol at Position, as far as the budget goes.
attempted(Sentence, Grammar, Symbol, Position, [Codes, Uses]) :-
    limit(1000, a_parse(Sentence, Grammar, Symbol, Position-_, Codes)),
    Codes \== [1],
    sug_derivation(Uses).
