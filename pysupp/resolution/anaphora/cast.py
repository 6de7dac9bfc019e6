"""A cast: the file in which a user says who the people of a text are."""

from pathlib import Path
from typing import Literal

from msgspec import Struct

from pysupp.storage.files import StrPath
from pysupp.storage.toml_files import TomlFile
from sug.text import composed

FORMAT = 1


class Person(Struct, frozen=True, forbid_unknown_fields=True):
    name: str
    aliases: tuple[str, ...] = ()
    gender: Literal["masculine", "feminine"] | None = None
    narrator: bool = False


class Cast(Struct, frozen=True, forbid_unknown_fields=True):
    person: tuple[Person, ...] = ()


NO_CAST = Cast()


def read_cast(path: StrPath) -> Cast:
    """Open a cast, and refuse one in which a name or the narration belongs to two people."""
    file = TomlFile(Path(path), FORMAT)
    cast, owners = file.read_as(Cast), dict[tuple[str, ...], Person]()
    for person in cast.person:
        for name in (person.name, *person.aliases):
            if not words_of(name):
                raise file.error('""', "a name is empty", "Remove it.")
            if (other := owners.setdefault(words_of(name), person)) is not person:
                cause = f"“{name}” names both {other.name} and {person.name}"
                raise file.error(name, cause, "Keep it for one of them, or join the two.")
    if sum(person.narrator for person in cast.person) > 1:
        raise file.error("narrator", "there are two narrators", "Keep it for one of them.")
    return cast


def words_of(name: str) -> tuple[str, ...]:
    """A name or a phrase as its words in lower case."""
    return tuple(composed(name).lower().replace("_", " ").split())
