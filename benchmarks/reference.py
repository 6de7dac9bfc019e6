"""Write the manual's reference from the docstrings and the commands' help.

python benchmarks/reference.py
"""

import inspect
import re
import textwrap
from collections.abc import Iterator
from functools import cached_property
from importlib import import_module
from pathlib import Path
from typing import ClassVar, get_origin

import click

from pysupp.cli import main as supp
from pysupp.cli.grouped_help import GroupedCommand

PAGE = Path(__file__).parent.parent / "docs" / "reference.md"
MODULES = """pysupp pysupp.formats pysupp.tagging pysupp.tagging.tokenizer pysupp.resolution
    pysupp.learning pysupp.learning.pruning pysupp.learning.trees pysupp.learning.memory
    pysupp.treebanks pysupp.scoring pysupp.workbench pysupp.integrations.dask
    pysupp.integrations.spacy pysupp.integrations.pygments"""
RETURNED = {
    "pysupp.model.facts.records": ("Verb", "Participant", "Referent", "Entity"),
    "pysupp.model.quotes": ("Quote", "Interlocutor"),
    "pysupp.model.entities": ("EntitySummary", "Tie"),
    "pysupp.model.chains": ("Chain", "ChainMention"),
    "pysupp.search.matches": ("Match", "Capture"),
}
"""The records that calls return. Their fields are public, and their modules are not."""
DESCRIBED_ELSEWHERE = {"Draft": "modules.md", "Clause": "modules.md", "Mention": "modules.md"}
"""Of these, only what their page lists is public."""
SECTION = re.compile(r"^(Args|Attributes|Returns|Yields|Raises|Examples?):\n", re.MULTILINE)


def page() -> str:
    opening = "# Reference\n\n`python benchmarks/reference.py` writes this page from the source."
    modules = (part for name in MODULES.split() for part in module(name))
    settings = {**supp.context_settings, "terminal_width": 100, "max_content_width": 100}
    root = click.Context(supp, info_name="supp", **settings)
    parts = [opening, "## Commands", *shared_options(root), *commands(root), "## Python", *modules]
    return "\n\n".join([*parts, *returned_records()]) + "\n"


def shared_options(root: click.Context) -> Iterator[str]:
    """``supp parse`` has them all."""
    parse = supp.get_command(root, "parse")
    assert isinstance(parse, GroupedCommand)
    context = click.Context(parse, root, "parse")
    for heading, records in [*parse.grouped_options(context).items()][1:]:
        formatter = context.make_formatter()
        formatter.write_dl(records)
        yield f"### {heading}\n\n```text\n{formatter.getvalue()}```"


def commands(context: click.Context) -> Iterator[str]:
    command = context.command
    if isinstance(command, click.Group):
        for name in command.list_commands(context):
            if inner := command.get_command(context, name):
                yield from commands(click.Context(inner, context, name))
        return
    text, links = command.get_help(context), []
    groups = command.grouped_options(context) if isinstance(command, GroupedCommand) else {}
    for heading, records in [*groups.items()][1:]:
        text = text.partition(f"\n\n{heading}:")[0]
        flags = ", ".join(f"`{re.findall('--[a-z-]+', names)[0]}`" for names, _ in records)
        links.append(f"- [{heading}](#{heading.lower().replace(' ', '-')}): {flags}")
    yield f"### {context.command_path}\n\n```text\n{text}\n```"
    if links:
        yield "\n".join(links)


def returned_records() -> Iterator[str]:
    yield "### What calls return\n\nThese records are read, and never imported or made."
    for path, names in RETURNED.items():
        for name in names:
            yield from _entry(name, record := getattr(import_module(path), name))
            yield from _members(name, record)


def module(name: str) -> Iterator[str]:
    found = import_module(name)
    yield f"### {name}"
    for public in sorted(found.__all__):
        value = getattr(found, public)
        if public in DESCRIBED_ELSEWHERE:
            members = f"[its members]({DESCRIBED_ELSEWHERE[public]})"
            yield f"**`{public}`**: {_summary(value)} See {members}."
        elif inspect.isclass(value):
            yield from _entry(public, value)
            yield from _members(public, value)
        elif callable(value):
            yield from _entry(f"{public}{_parameters(value)}", value)
        else:
            yield f"**`{public}`**: {', '.join(f'`{item}`' for item in value)}."


def _entry(title: str, value: object) -> Iterator[str]:
    """The paragraphs of a Google-style docstring, in Markdown."""
    yield f"**`{title}`**: {_summary(value)}"
    for heading, body in _sections(value).items():
        if heading.startswith("Example"):
            # tests/test_docstrings.py runs these. Tildes keep the manual's test from doing so too.
            yield f"~~~pycon\n{body}\n~~~"
        elif heading in ("Returns", "Yields"):
            yield f"*{heading}*: {_prose(body)}"
        else:
            items = (item.partition(":") for item in re.split(r"\n(?=\S)", body))
            yield f"*{heading}*:"
            yield "\n".join(f"- `{name}`: {_prose(meaning)}" for name, _, meaning in items)


def _members(title: str, owner: type) -> Iterator[str]:
    """A class's properties and methods, after any fields that its docstring fails to describe."""
    described = re.findall(r"^(\w+):", _sections(owner).get("Attributes", ""), re.MULTILINE)
    for name, kind in inspect.get_annotations(owner).items():
        if not (name.startswith("_") or name in described or ClassVar in (kind, get_origin(kind))):
            yield f"**`{title}.{name}`**: "
    members = {name: value for name, value in vars(owner).items() if not name.startswith("_")}
    properties = [
        f"- `{name}`: {_summary(value)}".removesuffix(": ")
        for name, value in members.items()
        if isinstance(value, property | cached_property)
    ]
    if properties:
        yield "*Properties*:"
        yield "\n".join(properties)
    for name, value in members.items():
        if inspect.isfunction(value) or isinstance(value, classmethod):
            method = getattr(owner, name)
            yield from _entry(f"{title}.{name}{_parameters(method)}", method)


def _parameters(function: object) -> str:
    assert callable(function)
    given = inspect.signature(function).parameters.values()
    bare = [x.replace(annotation=x.empty) for x in given if x.name != "self"]
    return str(inspect.Signature(bare))


def _summary(value: object) -> str:
    """The part of a docstring that comes before its sections."""
    return _prose(SECTION.split(inspect.cleandoc(value.__doc__ or ""))[0])


def _sections(value: object) -> dict[str, str]:
    """The text under each heading of a docstring, such as ``Args``."""
    _, *parts = SECTION.split(inspect.cleandoc(value.__doc__ or ""))
    pairs = zip(parts[::2], parts[1::2], strict=True)
    return {heading: textwrap.dedent(body).strip() for heading, body in pairs}


def _prose(text: str) -> str:
    return " ".join(text.split()).replace("``", "`")


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
