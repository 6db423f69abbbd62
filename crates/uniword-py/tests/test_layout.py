"""Imports in the Rust sources run one way, as docs/design.md says."""

import graphlib
import re

import oracle
import pytest

# Each folder of the library may use those on later lines.
LAYERS = [["class"], ["universal", "word"], ["regular"], ["family"], ["letters"], ["numbers"], ["job"], ["error"], ["sizes"]]


def paths(tree):
    """`a::{b, c::d}` as `a::b` and `a::c::d`."""
    while group := re.search(r"([\w:]*)\{([^{}]*)\}", tree):
        tree = tree.replace(group[0], ",".join(group[1] + part for part in group[2].split(",") if part))
    return [tuple(name for name in path.split("::") if name != "self") for path in tree.split(",")]


def imports(crate):
    """For each module, the modules that define what it imports."""
    root, used, exported = oracle.ROOT / "crates" / crate / "src", {}, {}
    for file in root.rglob("*.rs"):
        module = tuple(part for part in file.relative_to(root).with_suffix("").parts if part not in ("mod", "lib", "main"))
        used[module] = []
        code = file.read_text().partition("#[cfg(test)]")[0]
        for public, tree in re.findall(r"^(pub\S* )?use ([^;]*);", code, re.M):
            for path in paths(re.sub(r" as \w+|\s", "", tree)):
                start = {"crate": (), "super": module[:-1]}.get(path[0], (*module, path[0]))
                used[module].append(start + path[1:])
                if public:
                    exported[(*module, path[-1])] = start + path[1:]

    def home(path):
        return home(exported[path]) if path in exported else path if path in used else home(path[:-1])

    return {module: {home(path) for path in wanted} - {module} for module, wanted in used.items()}


@pytest.mark.parametrize("crate", ["uniword", "uniword-cli", "uniword-py"])
def test_no_files_import_each_other(crate):
    graph = imports(crate)
    assert sum(map(len, graph.values())) > len(graph)
    graphlib.TopologicalSorter(graph).prepare()


def test_a_folder_uses_only_those_below_it():
    depth = {folder: line for line, folders in enumerate(LAYERS) for folder in folders}
    pairs = {(module[0], other[0]) for module, others in imports("uniword").items() for other in others if module and other}
    assert [pair for pair in pairs if pair[0] != pair[1] and depth[pair[0]] >= depth[pair[1]]] == []
