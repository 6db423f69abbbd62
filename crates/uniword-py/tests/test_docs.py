"""The examples in the README, the manual and the docstrings print what they say."""

import doctest
import importlib.metadata
import inspect
import re
import subprocess
import sys

import oracle
import pytest
import uniword
import uniword.fte
import uniword.hypothesis

FILES = [*oracle.ROOT.glob("*.md"), *(oracle.ROOT / "docs").rglob("*.md")]
PAGES = {page.name: page.read_text() for page in FILES}
PAGES["description"] = (oracle.ROOT / "crates/uniword-py/README.md").read_text()


def prose(page):
    return re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(), flags=re.S)


def blocks(text, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.S | re.M)


@pytest.mark.parametrize("page", [name for name, text in PAGES.items() if blocks(text, "console")])
def test_console_examples(page, tmp_path):
    for example in re.split(r"^\$ ", "".join(blocks(PAGES[page], "console")), flags=re.M)[1:]:
        command, _, expected = example.partition("\n")
        done = subprocess.run(
            ["bash", "-c", command], cwd=tmp_path, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
        )
        assert [line.split() for line in done.stdout.splitlines()] == [
            line.split() for line in expected.splitlines()
        ], command


@pytest.mark.parametrize("page", [name for name, text in PAGES.items() if blocks(text, "pycon")])
def test_python_examples(page):
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks(PAGES[page], "pycon")), {}, page, page, 0)
    result = doctest.DocTestRunner().run(examples)
    assert result.attempted > 0 and result.failed == 0


def test_every_link_leads_somewhere_and_every_page_is_linked():
    assert len({page.name for page in FILES}) == len(FILES)
    linked = set()
    for page in FILES:
        for path, _, anchor in (link.partition("#") for link in re.findall(r"\]\(([^)\s]+)\)", prose(page))):
            target = (page.parent / path).resolve() if path else page
            assert target.exists(), f"{page.name}: {path}"
            linked.add(target)
            if anchor:
                headings = re.findall(r"^#+ (.*)", prose(target), re.M)
                assert anchor in [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings], (
                    page.name
                )
    assert set(FILES[1:]) <= linked


def test_docstrings():
    public = [getattr(uniword, name) for name in uniword.__all__]
    public += [getattr(uniword.rules, name) for name in uniword.rules.__all__] + [
        uniword.fte.Format,
        uniword.hypothesis.words,
    ]
    assert all(map(inspect.getdoc, public))
    runner = doctest.DocTestRunner()
    for value in [uniword, *public]:
        runner.run(
            doctest.DocTestParser().get_doctest(
                inspect.getdoc(value),
                vars(uniword) | vars(uniword.rules) | {"Format": uniword.fte.Format, "words": uniword.hypothesis.words},
                value.__name__,
                None,
                0,
            )
        )
    assert runner.tries > 10 and runner.failures == 0


def test_the_reference_names_every_option():
    commands = re.findall(r"^  ([a-z]+)  ", subprocess.check_output(["uniword", "--help"], text=True), re.M)
    for command in set(commands) - {"help"}:
        options = re.findall(
            r"^ +(?:-\w, )?(--[a-z-]+)", subprocess.check_output(["uniword", command, "--help"], text=True), re.M
        )
        assert [name for name in [f"`{command}", *options] if name not in PAGES["command.md"] + PAGES["rules.md"]] == []
    assert [name for name in uniword.__all__ if name not in PAGES["python.md"]] == []
    assert [name for name in uniword.rules.__all__ if f"`{name}" not in PAGES["rules.md"]] == []


def test_the_stub_matches_the_native_module(tmp_path):
    done = subprocess.run(
        [sys.executable, "-m", "mypy.stubtest", "uniword._native"], cwd=tmp_path, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout


def test_the_package_declares_what_it_links_and_needs_no_repository():
    package = importlib.metadata.distribution("uniword")
    [accepted] = re.findall(r"^accepted = \[(.*)\]", (oracle.ROOT / "scripts/about.toml").read_text(), re.M)
    assert set(re.findall(r'"(.*?)"', accepted)) == set(package.metadata["License-Expression"].split(" AND ")[1:])
    assert "LESSER GENERAL PUBLIC LICENSE" in package.read_text("licenses/LICENSE-LGPL")
    assert not re.search(r"\]\((?!https://)", package.read_text("METADATA"))


def test_the_manual_lists_every_topic_of_a_note():
    source = (oracle.ROOT / "crates/uniword/src/job/note.rs").read_text()
    topics = re.findall(r"^    (\w+),$", source, re.M)
    assert len(topics) > 5 and topics == re.findall(r"^\| `([A-Z][a-z]\w+)` \| [a-z]", PAGES["command.md"], re.M)[1:]
