"""What the package adds around the command. scripts/test also runs all the command's own tests against it."""

import pickle
import re
import subprocess
import sys

import oracle
import uniword


def python(*arguments, **settings):
    return subprocess.run([sys.executable, *arguments], capture_output=True, text=True, **settings)


def test_the_module_is_the_command_and_has_the_one_version():
    version = re.search(r'^version = "(.*)"', (oracle.ROOT / "Cargo.toml").read_text(), re.M)[1]
    assert python("-m", "uniword", "--version").stdout.split() == ["uniword", version]
    assert uniword.__version__ == version
    failed = python("-m", "uniword", "check", "-k", "2", "-a", "ab", input="abab\naab\n")
    assert failed.returncode == 1 and len(failed.stdout.splitlines()) == 3


def test_the_command_starts_without_the_rest_of_the_package():
    imported = re.findall(r"\| +(uniword\S*)", python("-X", "importtime", "-m", "uniword", "--version").stderr)
    assert sorted(imported) == ["uniword", "uniword._native"]


def test_names_come_on_first_use_whatever_is_imported_first():
    for first in ["uniword.rules", "uniword._pickles", "uniword.hypothesis", "uniword._arguments"]:
        line = f"import {first}; from uniword import *; print(len(matching('a?')), rules.__name__, Options.__module__)"
        assert python("-c", line).stdout.split() == ["2", "uniword.rules", "uniword"]
    assert python("-c", "import uniword; print(*dir(uniword))").stdout.split().count("cover") == 1
    assert not hasattr(uniword, "no_such_name")
    for name in uniword.__all__:
        if isinstance(getattr(uniword, name), type):
            assert b"uniword._" not in pickle.dumps(getattr(uniword, name)), name


def test_a_closed_standard_error_does_not_become_the_output_file(tmp_path):
    line = f"exec '{sys.executable}' -m uniword list -n ..1 -k 0 -a a -o words 2>&-"
    subprocess.run(["sh", "-c", line], cwd=tmp_path, check=True)
    assert (tmp_path / "words").read_text() == "\na\n"


def test_the_notices_name_every_crate_that_is_linked():
    tree = "cargo tree --locked --workspace --edges normal --prefix none --format {p}"
    listed = subprocess.run(tree.split(), cwd=oracle.ROOT, capture_output=True, text=True, check=True).stdout
    linked = set(re.findall(r"^(\S+) v(\S+)", listed, re.M))
    noticed = set(re.findall(r"^    (\S+) (\d\S+)$", (oracle.ROOT / "NOTICE-DEPENDENCIES").read_text(), re.M))
    assert len(linked) > 50 and linked <= noticed, "run scripts/notices"
