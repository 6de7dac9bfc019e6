:- use_module('../../prolog/sug_encoding').
:- use_module('../../prolog/sug_guards').
:- use_module('../../prolog/sug_partial').
:- use_module('../../prolog/sug_runtime').
:- use_module('../../prolog/sug_slots').
:- use_module('../../prolog/sug_words').

% A translated grammar in miniature: pair ++> noun, noun.
toy:sug_grammar(start, pair).
toy:sug_grammar(flattened, []).
toy:sug_grammar(salvaged, [pair]).
toy:sug_grammar(searches, [plain]).
toy:sug_symbol(pair, pair, pair_rule, phrase).
toy:sug_symbol(endless, endless, endless_rule, phrase).
toy:sug_entry(vino, entry(verb, venir, _, f(_, singular, 3, []))).
toy:(pair_rule(A, [phrase(pair, A, [A, B])|Slots], Slots, [A, B|Rest], Rest) :-
    arg(1, A, noun),
    arg(1, B, noun)).
toy:(endless_rule(_, _, _, _, _) :- repeat, fail).
toy:nouns(word(noun, _, _, _, _, _, _, _)).
toy:adverbs(word(adverb, _, _, _, _, _, _, _)).

word(Category, Index, Form, word(Category, Index, Form, [], [], Form, f(_, _, _, []), notes(0))).

noun(Gender, Number, Person, phrase('$conjunct'(np), Head, [Head])) :-
    Head = word(noun, 0, [], [], [], [], f(Gender, Number, Person, []), _).

vino(Lexical) :-
    lexical_word(toy, vino, vino, [entry(noun, vino, nc, f(masculine, singular, 3, []))], Lexical).

:- begin_tests(words).

test(tags_come_before_the_dictionary, all(Found == [noun-vino, verb-venir])) :-
    vino(Lexical),
    input_word(Lexical, Word),
    sug_any_entry(Word),
    Word = word(Category, _, _, Lemma, _, _, _, _),
    Found = Category-Lemma.

test(a_category_picks_its_entry, all(Lemma == [venir])) :-
    vino(Lexical),
    input_word(Lexical, Word),
    Word = word(verb, _, _, Lemma, _, _, _, _).

test(an_unknown_tag_gives_way, Category == verb) :-
    lexical_word(toy, vino, vino, [entry(word, vino, [], _)], one(Word)),
    arg(1, Word, Category).

test(notes_answer_each_first_table, Notes == notes(0, own, y, n)) :-
    vino(Lexical),
    word_notes(toy, [nouns, adverbs], Lexical, own, Notes).

test(a_guard_becomes_a_unification, Notes =@= notes(_, _, _, y)) :-
    inline_guards([nouns, adverbs], (a :- \+ sug_next(adverbs, _)), (a :- \+ _ = [Word|_])),
    arg(8, Word, Notes).

:- end_tests(words).

:- begin_tests(runtime).

test(features_combine, Features == f(masculine, plural, 1, [])) :-
    noun(feminine, singular, 3, Left),
    noun(masculine, singular, 1, Right),
    word(conjunction, 1, y, And),
    sug_coordinate([Left, And, Right], ==(y), Head, [conjunct(_), And, conjunct(_)]),
    arg(7, Head, Features).

test(an_unstated_gender_stays_so, true(var(Gender))) :-
    noun(feminine, singular, 3, Left),
    noun(_, singular, 3, Right),
    sug_coordinate([Left, Right], ==(y), word(_, _, _, _, _, _, f(Gender, singular, _, _), _), _).

test(the_first_of_the_longest, all(Which == [second])) :-
    word(noun, 4, a, Word),
    sug_longest(member(Which-Rest, [first-[Word], second-[], third-[]]), Rest).

test(a_dead_end_is_not_tried_again, all(Bit == [2])) :-
    word(noun, 0, a, Word),
    \+ sug_unless_dead_end(1, [Word], fail),
    member(Bit, [1, 2]),
    sug_unless_dead_end(Bit, [Word], true).

test(answers_keep_their_order, all(X == [a, b])) :-
    word(noun, 0, a, Word),
    sug_unless_dead_end(1, [Word], member(X, [a, b])).

:- end_tests(runtime).

:- begin_tests(partial).

sentence(Words) :-
    maplist(word, [verb, noun, noun], [0, 1, 2], [a, b, c], Words).

test(loose_words_stand_between_matches, Status == partial) :-
    sentence(Words),
    partial_parse(toy, pair, Words, 1000, phrase(sentence, _, [loose(_), phrase(pair, _, _)]), Status).

test(past_the_budget_every_word_is_kept, Status-Forms == over_budget-[a, b, c]) :-
    sentence(Words),
    partial_parse(toy, endless, Words, 1000, Tree, Status),
    words(Tree, Forms).

test(nodes_that_are_alike_share_a_kind, Codes-Kinds == [0, 1, 1, 2, 2, 1, 3, 2, -1]-4) :-
    sentence(Words),
    partial_parse(toy, pair, Words, 1000, Tree, _),
    trie_new(Trie),
    tree_codes(Tree, Trie, Codes),
    new_kinds(Descriptions),
    length(Descriptions, Kinds).

test(an_unbound_label_has_no_category, fail) :-
    category(_, _).

:- end_tests(partial).
