"""In markup of any shape, each word of the text arrives once, or a warning names what is left out.

A document is drawn as a template. ``{}`` stands for a word that must arrive, and ``{x}`` for
one that is no part of the text. Every word is then given a spelling of its own.
"""

import re
import warnings
from itertools import count

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pysupp import formats


def nested(leaves, wrappers, joint=" "):
    """Runs of leaves and of wrappers, in which ``%s`` stands for a further run."""

    def wrapped(inner):
        runs = st.lists(inner, min_size=1, max_size=3).map(joint.join)
        return runs | st.builds(str.__mod__, st.sampled_from(wrappers), runs)

    leaves = st.sampled_from(leaves) if isinstance(leaves, list) else leaves
    return st.recursive(leaves, wrapped, max_leaves=6)


def blocks(inline, templates, wrappers, joint):
    filled = st.builds(lambda x, text: x.replace("%s", text), st.sampled_from(templates), inline)
    return nested(filled, wrappers, joint)


HTML = blocks(
    nested(
        [
            "{}",
            "{}<br>{}",
            "{}&nbsp;{}",
            "<![CDATA[{} > {}]]>",
            "<!-- {x} -->",
            "<a id='a'/>{}",
            "<a href=a>{}</a><a href=b>{}</a>",
            "<script>'<p>{x}'</script>",
            "<img alt='{x}'>",
            "<span hidden><span>{x}</span> {x}</span>",
            "<i class=off>{x}</i>",
            "{}<sup>2</sup>",
            "<b style='DISPLAY: none'>{x}</b>",
            "<script src='a'/>{}",
            "{}\n{}",
        ],
        ["<b>%s</b>", "<span>%s</span>", "<em>%s", "<u>%s</u>"],
    ),
    ["<p>%s", "<p>%s</p>", "<h2>%s</h2>", "<p hidden>{x}<p>%s", "<ul><li hidden>{x}<li>%s</ul>"],
    ["<div>%s</div>", "<table><tr><td>%s<td>{}</table>", "<blockquote>%s</blockquote>"],
    "",
).map("<!doctype html><title>{x} <b>{x}</b></title><style>.off {display: none}</style>".__add__)

MARKDOWN = st.lists(
    st.builds(
        lambda template, text: template.replace("%s", text),
        st.sampled_from(
            [
                "%s",
                "## %s",
                "> %s",
                "- %s\n- {}",
                "1. %s",
                "    %s",
                "---\n{}: %s\n\n{}\n\n---",
                "~~~~~~\n\n%s",
                "[^1]: {}\n[^2]: %s",
                "[{}]: {}\n\n%s",
                "- " * 30 + "%s",
                "> " * 40 + "%s",
                "| {} | {} |\n|---|---|\n| {} | %s | {} |",
                "<div>\n{}\n</div>\n\n%s",
                "%s\n===",
            ]
        ),
        nested(
            [
                "{}",
                "`{}`",
                "{}[^1]",
                "[{}](http://a.org/{x})",
                "{} <!-- {x} -->",
                "![{x}](a.png) {}",
            ],
            ["*%s*", "**%s**", "{} <b>%s</b>"],
        ),
    ),
    min_size=1,
    max_size=4,
).map("\n\n".join)

TEI = blocks(
    nested(
        [
            "{}",
            "{}<lb/>{}",
            "{}<pb n='2'/><fw>{x}</fw>{}",
            "<del>{x}</del>",
            "{}<gap/>{}",
            "<persName><forename>{}</forename><surname>{}</surname></persName>",
        ],
        [
            "<hi>%s</hi>",
            "<choice>\n<sic>{x}</sic>\n<corr>%s</corr></choice>",
            "{} <stage>%s</stage>",
            "<choice><expan>%s</expan><abbr>{x}</abbr></choice>",
            "<choice><orig>%s</orig></choice>",
            "<app><rdg>{x}</rdg>\n<lem>%s</lem></app>",
            "<app><rdg>%s</rdg><rdg>{x}</rdg></app>",
            "<subst><del>{x}</del><add>%s</add></subst>",
            "<title>%s</title>",
        ],
    ),
    [
        "<p>%s</p>",
        "<head>%s</head>",
        "<lg><l>%s</l><l>{}</l></lg>",
        "<ab>%s</ab>",
        "<list><label>{}</label><item>%s</item></list>",
        "<sp><speaker>{}</speaker><p>%s</p></sp>",
        "<table><row><cell>%s</cell><cell>{}</cell></row></table>",
        "<figure><head>%s</head></figure>",
    ],
    ["<div>%s</div>", "<div type='act' n='1'>%s</div>", "<quote>%s</quote>"],
    "",
).map("<TEI><teiHeader>{{x}}</teiHeader><text><body>{}</body></text></TEI>".format)

TIMES = "00:00:01.000 --> 00:00:02.000\n"
SUBTITLES = st.lists(
    st.sampled_from(
        [
            f"{TIMES}{{}}",
            f"7\n{TIMES}<i>{{}}</i>\n{{}}",
            f"{{x}}\n{TIMES}<v {{x}}>{{}} <{{}}>",
            f"{TIMES} \n{{}}<00:00:01.500><c> {{}}</c>",
            f"NOTE {{x}}\n{{x}}\n\n{TIMES}{{}}<br>{{}}",
            f"{TIMES}NOTE {{}}",
        ]
    ),
    min_size=1,
    max_size=5,
).map(lambda cues: "\n\n".join(["WEBVTT {x}", *cues]))


@pytest.mark.parametrize(
    ("format", "templates"),
    [("html", HTML), ("markdown", MARKDOWN), ("xml", TEI), ("srt", SUBTITLES)],
    ids=["html", "markdown", "tei", "subtitles"],
)
@given(data=st.data())
def test_each_word_arrives_once(format, templates, data):
    numbers = count()
    text = re.sub(
        r"\{(x?)\}", lambda slot: f"{slot[1] or 'w'}q{next(numbers)}q", data.draw(templates)
    )
    with warnings.catch_warnings(action="error"):
        found = " ".join(sentence.text for sentence in formats.read_string(text, format))
    arrived = [word for word in re.findall(r"[a-z0-9]+", found) if "q" in word]
    assert sorted(arrived) == sorted(re.findall(r"wq\d+q", text))


@pytest.mark.parametrize(
    ("format", "text", "what"),
    [
        ("markdown", "Llueve\n\n```\nnieva ya\n", "fenced code"),
        ("html", "<p>Llueve <textarea>nieva ya</textarea>", "text of forms"),
        ("html", "<p>Llueve<svg><title>no</title><text>nieva ya</text></svg>", "text of drawings"),
        ("html", f"<p>Llueve<div hidden>{'nieva ya ' * 40}</div>", "text that the page hides"),
        ("xml", "<TEI><p>Llueve<note><p>nieva ya</p></note></p></TEI>", "notes"),
        ("xml", "<TEI><s><w>Llueve</w><note><w>nieva</w> ya</note></s></TEI>", "notes"),
        ("xml", "<TEI><sourceDoc><line>nieva ya</line></sourceDoc><p>Llueve</p></TEI>", "transcr"),
    ],
)
def test_a_warning_quotes_what_is_left_out(format, text, what):
    with pytest.warns(UserWarning, match=f"left out the {what}.*, such as 'nieva ya"):
        assert [sentence.text for sentence in formats.read_string(text, format)] == ["Llueve"]
