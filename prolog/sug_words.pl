:- module(sug_words,
          [ lexical_word/5,             % +Grammar, +Form, +Spelling, +Entries, -Word
            input_word/2,               % +Lexical, -Word
            sug_any_entry/1,            % +Word
            sug_first_entry/1,          % +Word
            sug_row/4,                  % +Word0, +Position, +Columns, -Word
            is_made_up/1                % +Word
          ]).

/** <module> Words, and the choice among their entries

A sentence is a list of terms

    word(Category, Index, Form, Lemma, Tag, Spelling, Features, Notes)

Form, Lemma and Tag are in lower case, and are `[]` when no rule could tell
them from any other. Features is f(Gender, Number, Person, ..., Others), in the
order of the grammar's sug_grammar(features, Names). A feature that the word
leaves unstated is unbound if it takes part in agreement, and otherwise `[]`.
Others stands for the features that no rule mentions. Notes is
notes(DeadEnds, Own, ...), with what is known of this place in the sentence and
of this kind of word: see sug_unless_dead_end/3, own_notes/4 and sug_guards.pl.

A word with several entries leaves Category, Lemma, Tag and Features unbound.
Binding its Category picks an entry, and backtracking picks the next. So rules
match every word by plain unification, and only ambiguous words pay for search.
*/

%!  lexical_word(+Grammar, +Form, +Spelling, +Tagged, -Word) is det.
%
%   Word is one(Word) or several(Entries, Word), with Index and Notes unbound.
%   Its entries are the Tagged ones and then those of the grammar's dictionary.
%   Each is entry(Category, Lemma, Tag, Features). A word whose tag is unknown
%   has the category `word`, which gives way to the dictionary.

lexical_word(Grammar, Form, Spelling, Tagged, Word) :-
    Tagged = [First|_],
    First = entry(Category, _, _, _),
    findall(Entry, dictionary_entry(Grammar, Form, First, Entry), Listed),
    (   Category == word, Listed \== []
    ->  Entries = Listed
    ;   concatenated(Tagged, Listed, Entries)
    ),
    entries_word(Entries, Form, Spelling, Word).

dictionary_entry(Grammar, Form, entry(_, Lemma, Tag, Tagged), entry(Category, Listed, Tag, Features)) :-
    Grammar:sug_entry(Form, entry(Category, Listed, Tag, Stated)),
    ignore(Listed = Lemma),
    Stated =.. [f|Own],
    inherited(Own, 1, Tagged, Values),
    Features =.. [f|Values].

% An entry is in the classes of words that the host found the word itself to be in.
inherited([], _, _, []).
inherited([Own|Rest], Position, Tagged, [Value|Values]) :-
    ( Own == from(tags) -> arg(Position, Tagged, Value) ; Value = Own ),
    succ(Position, Next),
    inherited(Rest, Next, Tagged, Values).

entries_word([entry(Category, Lemma, Tag, Features)], Form, Spelling, Word) :-
    !,
    Word = one(word(Category, _, Form, Lemma, Tag, Spelling, Features, _)).
entries_word(Entries, Form, Spelling, several(Entries, word(_, _, Form, _, _, Spelling, _, _))).

% As append/3. Loading library(lists) would add to the time of every start.
concatenated([], List, List).
concatenated([Item|Items], List, [Item|Rest]) :-
    concatenated(Items, List, Rest).

%!  input_word(+Lexical, -Word) is det.
%
%   Word is a result of lexical_word/5, ready to be parsed. If it has several
%   entries, it takes one as soon as its category is bound.

input_word(one(Word), Word).
input_word(several(Entries, Word), Word) :-
    Word = word(Category, _, _, Lemma, Tag, _, Features, _),
    put_attr(Category, sug_words, choice(Entries, Lemma, Tag, Features)).

attr_unify_hook(choice(Entries, Lemma, Tag, Features), Category) :-
    an_entry(Entries, entry(Category, Lemma, Tag, Features)).

an_entry([Entry|_], Entry).
an_entry([_|Entries], Entry) :-
    an_entry(Entries, Entry).

%!  sug_any_entry(+Word) is multi.
%
%   Word has taken each of its entries in turn.

sug_any_entry(word(Category, _, _, _, _, _, _, _)) :-
    (   get_attr(Category, sug_words, Choice)
    ->  del_attr(Category, sug_words),
        attr_unify_hook(Choice, Category)
    ;   true
    ).

%!  sug_first_entry(+Word) is det.
%
%   Word has taken its first entry, unless it had taken one already.

sug_first_entry(Word) :-
    sug_any_entry(Word),
    !.

%!  sug_row(+Word0, +Position, +Columns, -Word) is multi.
%
%   The feature at Position holds the word's rows in a list with columns. Word
%   has the values of one of them, as its features at the positions in Columns.

sug_row(Word0, Position, Columns, Word) :-
    Word0 = word(Category, Index, Form, Lemma, Tag, Spelling, Features0, _),
    arg(Position, Features0, Rows),
    (   nonvar(Rows), Rows = [_|_]
    ->  an_entry(Rows, Row),
        functor(Features0, f, Size),
        functor(Features, f, Size),
        stated(Columns, Row, Features),
        others_kept(Size, Features0, Features),
        Word = word(Category, Index, Form, Lemma, Tag, Spelling, Features, notes(0, restated))
    ;   Word = Word0
    ).

stated([], [], _).
stated([Column|Columns], [Value|Values], Features) :-
    ( Value == [] -> true ; arg(Column, Features, Value) ),
    stated(Columns, Values, Features).

others_kept(0, _, _) :-
    !.
others_kept(Position, Old, New) :-
    arg(Position, New, Value),
    ( var(Value) -> arg(Position, Old, Value) ; true ),
    succ(Before, Position),
    others_kept(Before, Old, New).

%!  is_made_up(+Word) is semidet.
%
%   Word is not of the text: a rule's pushback made it.

is_made_up(word(_, _, _, _, _, _, _, Notes)) :-
    nonvar(Notes),
    arg(2, Notes, Own),
    Own == pushed.
