"""Imports in the Rust sources run one way, as docs/code.md says."""

import collections
import graphlib
import re

import oracle
import pytest

# Each folder of the library may use those on later lines.
LAYERS = [
    ["cover", "barcodes"],
    ["class"],
    ["universal", "word"],
    ["regular"],
    ["family"],
    ["letters"],
    ["numbers"],
    ["job"],
    ["error"],
    ["sizes"],
]


def paths(tree):
    """`a::{b, c::d}` as `a::b` and `a::c::d`."""
    while group := re.search(r"([\w:]*)\{([^{}]*)\}", tree):
        tree = tree.replace(group[0], ",".join(group[1] + part for part in group[2].split(",") if part))
    return [tuple(name for name in path.split("::") if name != "self") for path in tree.split(",")]


def imports(crate):
    """For each module, the modules that define what it imports."""
    root, used, exported = oracle.ROOT / "crates" / crate / "src", {}, {}
    for file in root.rglob("*.rs"):
        module = tuple(
            part for part in file.relative_to(root).with_suffix("").parts if part not in ("mod", "lib", "main")
        )
        used[module] = []
        code = file.read_text().partition("#[cfg(test)]")[0]
        for public, tree in re.findall(r"^(pub\S* )?use ([^;]*);", code, re.M):
            for path in paths(re.sub(r" as \w+|\s", "", tree)):
                start = {"crate": (), "super": module[:-1]}.get(path[0], (*module, path[0]))
                used[module].append(start + path[1:])
                if public:
                    exported[(*module, path[-1])] = start + path[1:]

    def home(path):
        while exported.get(path, path) != path:
            path = exported[path]
        return next(path[:end] for end in range(len(path), -1, -1) if path[:end] in used)

    return {module: {home(path) for path in wanted} - {module} for module, wanted in used.items()}


@pytest.mark.parametrize("crate", ["uniword", "uniword-cli", "uniword-input", "uniword-py"])
def test_no_files_import_each_other(crate):
    graph = imports(crate)
    assert sum(map(len, graph.values())) > len(graph)
    graphlib.TopologicalSorter(graph).prepare()


def test_a_folder_uses_only_those_below_it():
    depth = {folder: line for line, folders in enumerate(LAYERS) for folder in folders}
    pairs = {
        (module[0], other[0]) for module, others in imports("uniword").items() for other in others if module and other
    }
    assert [pair for pair in pairs if pair[0] != pair[1] and depth[pair[0]] >= depth[pair[1]]] == []


def test_no_two_types_share_a_name():
    files = (oracle.ROOT / "crates/uniword/src").rglob("*.rs")
    code = "".join(file.read_text() for file in files)
    names = collections.Counter(re.findall(r"^(?:pub\S* |pub\(in \S+ )?(?:struct|enum|trait|type) (\w+)", code, re.M))
    assert len(names) > 100
    assert [name for name, times in names.items() if times > 1] == []


def test_the_manual_names_files_and_functions_that_exist():
    library = oracle.ROOT / "crates/uniword"
    code = "".join(file.read_text() for file in library.rglob("*.rs"))
    page = (oracle.ROOT / "docs/code.md").read_text()
    names = re.findall(r"`([\w:]+)`", page.partition("| result |")[2].partition("\n\n")[0])
    assert len(names) > 20
    assert [name for name in names if f"fn {name.split(':')[-1]}" not in code] == []

    files = [str(file) for file in (oracle.ROOT / "crates").rglob("*.rs")]
    named = re.findall(r"`([\w/-]+\.rs)`", page + (oracle.ROOT / "docs/mathematics.md").read_text())
    assert len(named) > 40
    assert [name for name in named if not any(file.endswith("/" + name) for file in files)] == []
