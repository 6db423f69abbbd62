"""The pages on the design name what the source has."""

import re

import oracle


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
