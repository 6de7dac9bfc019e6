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

import click

from pysupp.cli import main as supp

PAGE = Path(__file__).parent.parent / "docs" / "reference.md"
MODULES = """pysupp pysupp.formats pysupp.tagging pysupp.tagging.tokenizer pysupp.resolution
    pysupp.learning pysupp.learning.pruning pysupp.learning.trees pysupp.learning.memory
    pysupp.treebanks pysupp.scoring pysupp.workbench pysupp.integrations.dask
    pysupp.integrations.spacy pysupp.integrations.pygments"""
DESCRIBED_ELSEWHERE = {"Draft": "modules.md", "Clause": "modules.md", "Mention": "modules.md"}
"""Of these, only what their page lists is public."""
SECTION = re.compile(r"^(Args|Attributes|Returns|Yields|Raises|Examples?):\n", re.MULTILINE)


def page() -> str:
    opening = "# Reference\n\n`python benchmarks/reference.py` writes this page from the source."
    modules = (part for name in MODULES.split() for part in module(name))
    settings = {**supp.context_settings, "terminal_width": 100, "max_content_width": 100}
    root = click.Context(supp, info_name="supp", **settings)
    return "\n\n".join([opening, "## Commands", *commands(root), "## Python", *modules]) + "\n"


def commands(context: click.Context) -> Iterator[str]:
    command = context.command
    if not isinstance(command, click.Group):
        yield f"### {context.command_path}\n\n```text\n{command.get_help(context)}\n```"
        return
    for name in command.list_commands(context):
        if inner := command.get_command(context, name):
            yield from commands(click.Context(inner, context, name))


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
    """A class's fields unless its docstring describes them, then its properties and methods."""
    fields = [name for name in inspect.get_annotations(owner) if not name.startswith("_")]
    if fields and "Attributes" not in _sections(owner):
        yield f"*Attributes*: {', '.join(f'`{name}`' for name in fields)}."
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
