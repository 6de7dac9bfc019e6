:- module(sug_notation,
          [ brief/2,                    % +Term, -Brief
            variable_names/2,           % +Term, -Names
            term_codes/3                % +Names, +Term, -Codes
          ]).

/** <module> A rule's terms as text, which read/1 takes back with no operator declared
*/

:- set_module(base(system)).            % A host's own operators are in `user`.

%!  brief(+Term, -Brief) is det.
%
%   A slot structure that was passed as an argument is shown by its category alone.

brief(Term0, Term) :-
    (   \+ compound(Term0)
    ->  Term = Term0
    ;   structure_category(Term0, Category)
    ->  brief(Category, Term)
    ;   compound_name_arguments(Term0, Name, Arguments0),
        brief_all(Arguments0, Arguments),
        compound_name_arguments(Term, Name, Arguments)
    ).

brief_all([], []).
brief_all([Term0|Terms0], [Term|Terms]) :-
    brief(Term0, Term),
    brief_all(Terms0, Terms).

% A grammar's own phrase/3 or word/8 must not pass for a slot, and none of this may bind it.
structure_category(phrase(Category, Head, Slots), Category) :-
    callable(Category),
    is_list(Slots),
    ( var(Head) -> are_slots(Slots) ; is_word(Head) ).
structure_category(word(Category, I, F, L, T, S, V, N), Category) :-
    is_word(word(Category, I, F, L, T, S, V, N)).
structure_category(terminal(Word), word) :-
    is_word(Word).
structure_category(loose(Word), word) :-
    is_word(Word).

are_slots([]).
are_slots([Slot|_]) :-
    compound(Slot),
    ( Slot = empty(_) ; Slot = later(_, _, _) ; Slot = conjunct(_) ; structure_category(Slot, _) ),
    !.

is_word(Word) :-
    compound(Word),
    Word = word(_, Index, _, _, _, _, Features, _),
    ( var(Index) ; integer(Index) ),
    ( var(Features) ; compound(Features), compound_name_arity(Features, f, _) ),
    !.

%!  variable_names(+Term, -Names) is det.
%
%   Names has A, B and so on for the variables that occur twice, and _ for the others.

variable_names(Term, Names) :-
    term_variables(Term, Variables),
    term_singletons(Term, Once),
    copy_term(Variables-Once, Marks-Marked),
    anonymous(Marked),
    named(Variables, Marks, 0, Names).

anonymous([]).
anonymous(['_'|Marks]) :-
    anonymous(Marks).

named([], [], _, []).
named([Variable|Variables], [Name|Marks], Count, [Name=Variable|Names]) :-
    (   var(Name)
    ->  format(atom(Name), '~W', ['$VAR'(Count), [numbervars(true)]]),
        Next is Count + 1
    ;   Next = Count
    ),
    named(Variables, Marks, Next, Names).

%!  term_codes(+Names, +Term, -Codes) is det.
%
%   A functor that is a word is never an operator: mod(man,tall) stays as it was built.

term_codes(Names, Term, Codes) :-
    Options = [quoted(true), priority(999), module(sug_notation), variable_names(Names)],
    ( has_misleading_operand(Term) -> IsPlain = true ; IsPlain = false ),
    format(codes(Codes), '~W', [Term, [ignore_ops(IsPlain)|Options]]).

% Prolog reads table-x as table(-x).
has_misleading_operand(Term) :-
    compound(Term),
    compound_name_arity(Term, Name, _),
    arg(_, Term, Operand),
    (   atom(Operand)
    ->  current_op(_, _, system:Operand),
        \+ current_op(_, _, sug_notation:Operand),
        current_op(_, _, sug_notation:Name)
    ;   has_misleading_operand(Operand)
    ),
    !.

:- forall(( current_op(_, Type, Name), sub_atom(Name, 0, 1, _, First), char_type(First, lower) ),
          op(0, Type, sug_notation:Name)).
