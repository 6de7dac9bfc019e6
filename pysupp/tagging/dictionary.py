"""Dictionaries in FreeLing's format, and lists of words."""

from pysupp.core.errors import InputError
from pysupp.core.records import Reading
from pysupp.storage.files import StrPath
from pysupp.storage.inputs import input_files

Dictionary = dict[str, tuple[Reading, ...]]


def read_dictionary(path: StrPath) -> Dictionary:
    """Read lines of ``form lemma tag``, with any number of further pairs of lemma and tag."""
    dictionary: Dictionary = {}
    for source in input_files([path]):
        in_entries = True
        for number, line in source.lines():
            fields = line.split()
            is_section_mark = len(fields) == 1 and line.startswith("<") and fields[0].endswith(">")
            if is_section_mark:
                in_entries = fields[0] == "<Entries>"
            elif fields and in_entries:
                form, lemmas, tags = fields[0], fields[1::2], fields[2::2]
                if not tags or len(lemmas) != len(tags):
                    cause = f"'{form}' needs a lemma and a tag for each of its readings"
                    remedy = "Write a line such as: vino vino NCMS000 venir VMIS3S0"
                    raise InputError(source.name, number, cause, remedy)
                # A contraction (del de+el SP+DA) is one token here, so the model must tag it.
                new = (Reading(*pair) for pair in zip(lemmas, tags, strict=True))
                readings = (*dictionary.get(form, ()), *(r for r in new if "+" not in r.tag))
                dictionary[form] = tuple(dict.fromkeys(readings))
    return dictionary


def read_words(path: StrPath) -> list[str]:
    """The words of a file, parted by white space."""
    lines = (line for source in input_files([path]) for _, line in source.lines())
    return [word for line in lines for word in line.split()]
