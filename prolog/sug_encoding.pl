:- module(sug_encoding,
          [ tree_codes/3,               % +Tree, +Trie, -Codes
            own_notes/4,                % +Lexical, +Id, +Trie, -Own
            forget_kinds/1,             % +Trie
            new_kinds/1,                % -Descriptions
            texts/2,                    % +Terms, -Texts
            error_codes/2               % +Error, -Codes
          ]).
:- use_module(sug_limits).
:- use_module(sug_words).
:- autoload(sug_notation, [brief/2, term_codes/3, variable_names/2]).

/** <module> A slot structure as a list of small numbers

Most nodes are alike but for their position. What they share (shape, role,
category and features) is a _kind_, which a trie numbers and which is described
to the host once. A tree is then its nodes, children first: the number of the
kind, and for a phrase the number of its slots and the index of its head, or -1.
*/

:- set_prolog_flag(optimise, true).
:- thread_local undescribed/1.
:- dynamic headed/4.                    % HeadKind, Category, Trie, Kind

%!  own_notes(+Lexical, +Id, +Trie, -Own) is det.
%
%   Own is own(Id, Kind, A, B, C), whose variables are the word's unstated
%   features. While they stay unbound, as they mostly do, the word's node is of
%   this Kind, which spares the slowest step here: the search of the trie.

own_notes(Lexical, Id, Trie, own(Id, Kind, A, B, C)) :-
    (   Lexical = one(word(Category, _, _, _, _, _, Features, _)),
        term_variables(Category-Features, [A, B, C], _Spare)
    ->  kind(word(plain, Category, Features), Trie, Kind)
    ;   A = unknown
    ).

%!  forget_kinds(+Trie) is det.

forget_kinds(Trie) :-
    retractall(headed(_, _, Trie, _)),
    trie_destroy(Trie).

%!  tree_codes(+Tree, +Trie, -Codes) is det.

tree_codes(phrase(Category, Head, Slots), Trie, Codes) :-
    top_slots(Slots, Trie, 0, Count, Codes, Tail),
    phrase_codes(Category, Head, Count, plain, Trie, Tail, []).

top_slots([], _, Count, Count, Codes, Codes).
top_slots([Slot|Slots], Trie, Count0, Count, Codes0, Codes) :-
    (   Slot = loose(Word)
    ->  Codes0 = [Kind|Codes1],
        terminal_kind('PALABRA', Word, plain, Trie, Kind)
    ;   slot(Slot, plain, Trie, Codes0, Codes1)
    ),
    Count1 is Count0 + 1,
    top_slots(Slots, Trie, Count1, Count, Codes1, Codes).

slots([], _, Count, Count, Codes, Codes).
slots([Slot|Slots], Trie, Count0, Count, Codes0, Codes) :-
    slot(Slot, plain, Trie, Codes0, Codes1),
    Count1 is Count0 + 1,
    slots(Slots, Trie, Count1, Count, Codes1, Codes).

slot(word(Category, _, _, _, _, _, Features, Notes), Role, Trie, [Kind|Codes], Codes) :-
    (   Role == plain, arg(2, Notes, Own), Own = own(_, Kind, A, B, C), var(A), var(B), var(C)
    ->  true
    ;   kind(word(Role, Category, Features), Trie, Kind)
    ).
slot(phrase(Category, Head, Slots), Role, Trie, Codes0, Codes) :-
    slots(Slots, Trie, 0, Count, Codes0, Codes1),
    phrase_codes(Category, Head, Count, Role, Trie, Codes1, Codes).
slot(terminal(Word), Role, Trie, [Kind|Codes], Codes) :-
    terminal_kind(word, Word, Role, Trie, Kind).
slot(loose(Word), Role, Trie, [Kind|Codes], Codes) :-
    terminal_kind(word, Word, Role, Trie, Kind).
slot(empty(Category), Role, Trie, [Kind|Codes], Codes) :-
    kind(empty(Role, Category, _), Trie, Kind).
slot(conjunct(Slot), _, Trie, Codes0, Codes) :-
    slot(Slot, conjunct, Trie, Codes0, Codes).

terminal_kind(Category, Word, Role, Trie, Kind) :-
    Word = word(Own, _, _, _, _, _, Features, _),
    ( var(Own) -> sug_first_entry(Word) ; true ),
    kind(word(Role, Category, Features), Trie, Kind).

phrase_codes(Category0, Word, Count, Role, Trie, [Kind, Count, Head|Codes], Codes) :-
    Word = word(_, Index, _, _, _, _, Features, Notes),
    ( var(Index) -> Head = -1 ; Head = Index ),
    (   \+ atom(Category0)
    ->  brief(Category0, Brief),
        kind(phrase(Role, Brief, Features), Trie, Kind)
    ;   Role == plain,
        nonvar(Notes),                  % A head whose features were restated has none.
        arg(2, Notes, Own), Own = own(_, HeadKind, A, B, C), var(A), var(B), var(C)
    ->  (   headed(HeadKind, Category0, Trie, Kind)
        ->  true
        ;   kind(phrase(plain, Category0, Features), Trie, Kind),
            assertz(headed(HeadKind, Category0, Trie, Kind))
        )
    ;   kind(phrase(Role, Category0, Features), Trie, Kind)
    ).

kind(Key, Trie, Kind) :-
    (   term_attvars(Key, [_|_])
    ->  copy_term_nat(Key, Plain),
        kind(Plain, Trie, Kind)
    ;   trie_lookup(Trie, Key, Kind)
    ->  true
    ;   trie_property(Trie, value_count(Kind)),
        trie_insert(Trie, Key, Kind),
        assertz(undescribed(Key))
    ).

%!  new_kinds(-Descriptions) is det.
%
%   The kinds met since the last call, in the order of their numbers. Each is
%   [Shape, Role, Name, Arguments, Values], with text as codes, and with no
%   codes for a value that is unbound or absent.

new_kinds(Descriptions) :-
    findall(Description, ( retract(undescribed(Key)), described(Key, Description) ), Descriptions).

described(Key, [ShapeCodes, RoleCodes, NameCodes, ArgumentCodes, ValueCodes]) :-
    Key =.. [Shape, Role, Category, Features],
    Category =.. [Name|Arguments],
    ( var(Features) -> Values = [] ; Features =.. [f|Values] ),
    texts([Shape, Role, Name], [ShapeCodes, RoleCodes, NameCodes]),
    ( Arguments == [], \+ has_term(Values) -> true ; variable_names(Arguments-Values, Names) ),
    written(Arguments, Names, ArgumentCodes),
    texts(Values, Names, ValueCodes).

has_term([Value|Values]) :-
    ( compound(Value) -> true ; has_term(Values) ).

written([], _, []).
written([Term|Terms], Names, [Codes|Texts]) :-
    term_codes(Names, Term, Codes),
    written(Terms, Names, Texts).

%!  texts(+Values, -Texts) is det.
%
%   Texts are the codes of Values, with none for one that is unbound or absent.

texts(Values, Texts) :-
    texts(Values, [], Texts).

texts([], _, []).
texts([Value|Values], Names, [Codes|Texts]) :-
    (   ( var(Value) ; Value == [] )
    ->  Codes = []
    ;   atomic(Value)
    ->  atom_codes(Value, Codes)
    ;   term_codes(Names, Value, Codes)
    ),
    texts(Values, Names, Texts).

%!  error_codes(+Error, -Codes) is det.
%
%   Codes are the message that Prolog would print.

error_codes(at(Line, Error), Codes) :-
    !,
    error_codes(Error, Message),
    format(codes(Codes), '~w: ~s', [Line, Message]).
error_codes(refused(Reason, Culprit), Codes) :-
    !,
    (   Reason == `undefined`
    ->  format(codes(Codes), 'the procedure ~s is not defined', [Culprit])
    ;   format(codes(Codes), 'the sandbox does not allow this call of ~s', [Culprit])
    ).
error_codes(Error, Codes) :-
    new_room(0, Room),
    (   \+ catch(take_room(Room, Error), _, fail)
    ->  Codes = `its term is too large to show`
    ;   catch(phrase(prolog:translate_message(Error), Lines), _, fail)
    ->  with_output_to(codes(Codes), print_message_lines(current_output, '', Lines))
    ;   format(codes(Codes), '~q', [Error])
    ).
