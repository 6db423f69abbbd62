"""Every flag, name and parameter that programs may rely on is listed in promised.txt, and still there."""

import inspect
import re
import subprocess
from pathlib import Path

import uniword
import uniword.dask
import uniword.fte
import uniword.hypothesis


def flags():
    def help_of(*command):
        return subprocess.check_output(["uniword", *command, "--help"], text=True)

    def options(text):
        explained = re.findall(r"^ {2,6}(-\w, --[a-z-]+|-\w|--[a-z-]+)", text, re.M)
        only_named = re.findall(r"^  (--.*); see uniword", text, re.M)
        return " ".join(explained + only_named).replace(",", "").split()

    general = options(help_of())
    yield "command", general
    for command in re.findall(r"^  ([a-z]+)  ", help_of().partition("Options:")[0], re.M):
        yield f"command {command}", [flag for flag in options(help_of(command)) if flag not in general]


def parameters(value):
    """Those that can be given by position carry it."""
    try:
        found = [p for p in inspect.signature(value).parameters.values() if p.name not in ("self", "cls")]
    except (TypeError, ValueError):
        return []
    return [
        p.name if p.kind == p.KEYWORD_ONLY else f"{place}:{'' if p.kind == p.POSITIONAL_ONLY else p.name}"
        for place, p in enumerate(found)
    ]


def names():
    public = {name: getattr(uniword, name) for name in uniword.__all__}
    public |= {f"rules.{name}": getattr(uniword.rules, name) for name in uniword.rules.__all__}
    public |= {
        "dask.to_bag": uniword.dask.to_bag,
        "fte.Format": uniword.fte.Format,
        "hypothesis.words": uniword.hypothesis.words,
    }
    for name, value in public.items():
        # Only functions and other classes make these.
        yield name, [] if name in ("Coverage", "Series", "rules.Rule") else parameters(value)
        if inspect.isclass(value):
            members = (member for member in dir(value) if not member.startswith("_"))
            yield from ((f"{name}.{member}", parameters(getattr(value, member))) for member in members)


def test_nothing_is_lost_and_nothing_is_promised_by_accident():
    lines = (line.partition(" =") for line in (Path(__file__).parent / "promised.txt").read_text().splitlines())
    promised = {name: set(items.split()) for name, _, items in lines}
    assert {name: set(items) for name, items in [*flags(), *names()]} == promised
