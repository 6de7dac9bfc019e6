"""Who did what to whom: the functions of a verb's phrases, and what its clause leaves unsaid.

A model weighs the functions of phrases and clitics, and whether a subject is omitted. The rest is
rules, each in the file of its construction, over the lists in a language's ``arguments.toml``.
"""

from pysupp.core.predicates import Predicate
from pysupp.resolution.arguments import list_items
from pysupp.resolution.arguments.bare_relatives import add_modified_noun
from pysupp.resolution.arguments.clitics import label_clitics
from pysupp.resolution.arguments.control import add_understood_subject
from pysupp.resolution.arguments.coordination import share_with_conjunct
from pysupp.resolution.arguments.features import FrameFeatures
from pysupp.resolution.arguments.fillers import stated_arguments
from pysupp.resolution.arguments.modality import governing_frame, modal_of, place_under, status_of
from pysupp.resolution.arguments.model import ArgumentModel
from pysupp.resolution.arguments.negation import is_negated
from pysupp.resolution.arguments.omitted_subjects import find_omitted_subject
from pysupp.resolution.arguments.phrases import label_phrases
from pysupp.resolution.arguments.relatives import lower_fronted_phrase
from pysupp.resolution.arguments.vocatives import mark_vocatives
from pysupp.resolution.arguments.voice import predicate_of
from pysupp.resolution.record.record import Record


def label(record: Record, model: ArgumentModel) -> None:
    """Give each verb's phrases and clitics their functions, and find the omitted subjects."""
    for frame in record.frames:
        mark_vocatives(record, frame)
        describe = FrameFeatures(record, frame)
        label_phrases(record, frame, describe, model)
        label_clitics(record, frame, describe, model)
        find_omitted_subject(record, frame, model)


def complete(record: Record, items: list_items.Items) -> None:
    """Give each labelled verb its arguments, stated or understood, its polarity and its status."""
    for frame in record.frames:
        frame.arguments = stated_arguments(record, frame)
        frame.negated, frame.modal = is_negated(record, frame), modal_of(record, frame)
    for frame in record.from_the_top():
        lower_fronted_phrase(record, frame)
        add_modified_noun(record, frame)
        share_with_conjunct(record, frame)
        add_understood_subject(record, frame)
        if governing := governing_frame(record, frame):
            place_under(frame, governing, record.grammar.modals)
        frame.status = status_of(record, frame, governing)
        if heading := items.get(record.first_conjunct(frame.verb)):
            list_items.inherit(record, frame, heading)
    for item, heading in items.items():
        list_items.repeat_for(record, item, heading)


def predicates(record: Record) -> tuple[Predicate, ...]:
    """The finished records of a sentence's verbs, in the order of the text."""
    found = [predicate_of(record, frame) for frame in record.frames] + record.repeated
    return tuple(sorted(found, key=lambda predicate: predicate.start))
