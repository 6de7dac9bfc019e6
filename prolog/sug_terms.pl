:- module(sug_terms,
          [ parse_words/3,              % +Grammar, +Words, -Tree
            bare_word/3                 % +Grammar, +Term, -Word
          ]).
:- use_module(sug_partial).
:- use_module(sug_words).

/** <module> Using a translated grammar from Prolog alone

    ?- sug_parse([ word(las, [determiner-[gender=feminine, number=plural]]),
                   word(crisis, [noun])
                 ], Tree).
*/

%!  parse_words(+Grammar, +Words, -Tree) is nondet.
%
%   Tree is a complete parse of Words. A word is word(Form, Entries), or a bare
%   Form for the grammar's dictionary to look up. An entry is a Category or
%   Category-Features, where Features is a list of Name=Value that may include
%   `lemma` and `tag`. Tree is made of
%
%     - ss(Category, Features, Slots)
%     - word(Category, Features, Form)
%     - empty(Category)
%
%   @error resource_error(inferences) if the next parse takes over ten million

parse_words(Grammar, Words, Tree) :-
    foldl(given_word(Grammar), Words, Input, 0, _),
    Grammar:sug_grammar(start, Start),
    every_parse(Grammar, Start, whole, Input, 10_000_000, Slot),
    ( Slot == over_budget -> resource_error(inferences) ; true ),
    plain_slot(Grammar, Slot, Tree).

given_word(Grammar, Given, Word, Index, Next) :-
    (   Given = word(Spelling, Entries), Entries \== []
    ->  true
    ;   ( Given = word(Spelling, []) -> true ; Spelling = Given ),
        Entries = [word]
    ),
    downcase_atom(Spelling, Form),
    maplist(input_entry(Grammar, Form), Entries, Tagged),
    lexical_word(Grammar, Form, Spelling, Tagged, Lexical),
    input_word(Lexical, Word),
    Word = word(_, Index, _, _, _, _, _, notes(0, none)),
    succ(Index, Next).

%!  bare_word(+Grammar, +Term, -Word) is det.
%
%   Word has no tag, no index and no notes. Its spelling is Term, which need not be text.

bare_word(Grammar, Term, Word) :-
    ( atomic(Term) -> downcase_atom(Term, Form), Listed = Form ; Form = Term, Listed = [] ),
    input_entry(Grammar, Listed, word, Entry),
    lexical_word(Grammar, Listed, Term, [Entry], Lexical),
    input_word(Lexical, word(Category, _, _, Lemma, Tag, _, Features, _)),
    Word = word(Category, _, Form, Lemma, Tag, Term, Features, _).

input_entry(Grammar, Form, Given, entry(Category, Lemma, Tag, Vector)) :-
    (   Given = Category-Features
    ->  true
    ;   Category = Given,
        Features = []
    ),
    option(lemma(Lemma), Features, Form),
    option(tag(Tag), Features, []),
    Grammar:sug_grammar(features, Names),
    maplist(input_value(Grammar, Features), Names, Values),
    exclude(named([lemma, tag|Names]), Features, Others),
    append(Values, [Others], Arguments),
    Vector =.. [f|Arguments].

input_value(Grammar, Features, Name, Value) :-
    Grammar:sug_grammar(agreeing, Agreeing),
    (   memberchk(Name=Value, Features)
    ->  true
    ;   memberchk(Name, Agreeing)
    ->  true
    ;   Value = []
    ).

named(Names, Name=_) :-
    memberchk(Name, Names).

plain_slot(Grammar, Slot, Plain) :-
    plain(Slot, Grammar, Plain).

plain(word(Category, _, _, _, _, Spelling, Vector, _), Grammar, word(Category, Features, Spelling)) :-
    plain_features(Grammar, Vector, Features).
plain(terminal(Word), Grammar, word(word, Features, Spelling)) :-
    sug_first_entry(Word),
    plain(Word, Grammar, word(_, Features, Spelling)).
plain(loose(Word), Grammar, Plain) :-
    plain(terminal(Word), Grammar, Plain).
plain(empty(Category), _, empty(Category)).
plain(conjunct(Slot), Grammar, Plain) :-
    plain(Slot, Grammar, Plain).
plain(phrase(Category, word(_, _, _, _, _, _, Vector, _), Slots), Grammar, ss(Category, Features, Plain)) :-
    plain_features(Grammar, Vector, Features),
    maplist(plain_slot(Grammar), Slots, Plain).

plain_features(Grammar, Vector, Features) :-
    Grammar:sug_grammar(features, Names),
    findall(Feature, ( nonvar(Vector), vector_feature(Names, Vector, Feature) ), Features).

vector_feature(Names, Vector, Name=Value) :-
    nth1(Position, Names, Name),
    arg(Position, Vector, Value),
    nonvar(Value),
    Value \== [].
vector_feature(_, Vector, Feature) :-
    functor(Vector, _, Last),
    arg(Last, Vector, Others),
    is_list(Others),
    member(Feature, Others).
