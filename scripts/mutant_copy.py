"""Makes one copy of the project that holds many mutants, and compiles it.

A mutant is a small deliberate fault, such as `<` for `<=`. cargo-mutants lists them, but would compile the project
once for each. Here a function gets its faulty body in front of the real one, behind a switch:

    fn is_short(n: usize) -> bool { if crate::is_mutant(7) { return { n < 9 }; } n <= 9 }

That cannot be done for a constant, or for a function that is `const` or returns an `impl`, so those are left out.
"""

from __future__ import annotations

import json
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
WORK = ROOT / "target" / "mutants"
COPY = WORK / "copy"

LIBRARIES = ("crates/uniword/src/lib.rs", "crates/uniword-input/src/lib.rs")
NO_LINTS = "#![allow(warnings, unconditional_panic, arithmetic_overflow)] "

# MUTANT names the one that is on. With none, each switch that is passed writes its number to the file MUTANTS_REACHED.
SWITCH = """
fn is_mutant(number: usize) -> bool {
    use std::io::Write;
    use std::sync::{LazyLock, atomic::{AtomicBool, Ordering::Relaxed}};
    static ON: LazyLock<Option<usize>> = LazyLock::new(|| std::env::var("MUTANT").ok()?.parse().ok());
    static REACHED: [AtomicBool; 1 << 16] = [const { AtomicBool::new(false) }; 1 << 16];
    if ON.is_none() && !REACHED[number].load(Relaxed) && let Ok(path) = std::env::var("MUTANTS_REACHED") {
        REACHED[number].store(true, Relaxed);
        let file = std::fs::File::options().append(true).open(path);
        _ = file.map(|mut file| file.write(format!("{number} ").as_bytes()));
    }
    *ON == Some(number)
}
"""


@dataclass(frozen=True)
class Mutant:
    # Its place and its change, in cargo-mutants' words.
    name: str
    # What it is known by, which stays when other lines change.
    key: str
    file: str
    body_start: int
    faulty_body: str


def run(*command: str | Path, folder: Path = COPY) -> str:
    return subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE, text=True).stdout


def offsets(text: str, span: dict[str, dict[str, int]]) -> tuple[int, int]:
    lines = text.split("\n")
    start, end = (
        sum(len(line) + 1 for line in lines[: at["line"] - 1]) + at["column"] - 1 for at in (span["start"], span["end"])
    )
    return start, end


def switchable(listed: dict[str, Any]) -> Mutant | None:
    function = listed["function"]
    if function is None or "impl " in function["return_type"]:
        return None
    text = (ROOT / listed["file"]).read_text()
    start, end = offsets(text, listed["span"])
    function_start, function_end = offsets(text, function["span"])
    # rustfmt ends a line at the brace that opens a body.
    signature = re.search(r"(?ms)^ *(pub(\([^)]*\))? )?fn .*?\{$", text[function_start:start])
    if signature is None:
        return None
    body_start = function_start + signature.end()
    faulty_body = text[body_start:start] + listed["replacement"] + text[end : function_end - 1]
    line_before = text[text.rfind("\n", 0, start) : start].strip()
    key = f"{listed['file']}: {listed['name'].split(': ', 1)[1]}, after `{line_before}`"
    return Mutant(listed["name"], key, listed["file"], body_start, faulty_body)


def all_mutants(since: str | None) -> list[Mutant]:
    """Those that `.cargo/mutants.toml` allows; with a commit, only on lines that have changed since."""
    options: list[str | Path] = []
    if since is not None:
        (WORK / "changes").write_text(run("git", "diff", "--find-renames", since, "--", "*.rs", folder=ROOT))
        options = ["--in-diff", WORK / "changes"]
    listed = json.loads(run("cargo", "mutants", "--list", "--json", *options, folder=ROOT))
    return list({mutant.key: mutant for mutant in map(switchable, listed) if mutant is not None}.values())


def with_mutants(text: str, numbered: list[tuple[int, Mutant]]) -> str:
    for number, mutant in sorted(numbered, key=lambda each: -each[1].body_start):
        switched = f"\nif crate::is_mutant({number}) {{ return {{{mutant.faulty_body}}}; }} // end of mutant"
        text = text[: mutant.body_start] + switched + text[mutant.body_start :]
    return text


def write_copy(mutants: list[Mutant]) -> None:
    """Each mutant's number is its place in the list. Files that are as they should be keep their date."""
    for file in run("git", "ls-files", "--cached", "--others", "--exclude-standard", folder=ROOT).splitlines():
        content = (ROOT / file).read_bytes()
        if numbered := [(number, mutant) for number, mutant in enumerate(mutants) if mutant.file == file]:
            content = with_mutants(content.decode(), numbered).encode()
        if file in LIBRARIES:
            content = NO_LINTS.encode() + content + SWITCH.encode()
        if not (COPY / file).exists() or (COPY / file).read_bytes() != content:
            (COPY / file).parent.mkdir(parents=True, exist_ok=True)
            (COPY / file).write_bytes(content)


def number_at(span: dict[str, Any]) -> int | None:
    """The mutant in which the compiler has found an error."""
    while span["expansion"] is not None:
        span = span["expansion"]["span"]
    before = (COPY / span["file_name"]).read_bytes()[: span["byte_start"]].decode()
    switch = re.search(r"is_mutant\((\d+)\)", before.rpartition("// end of mutant")[2])
    return int(switch[1]) if switch else None


def those_that_compile(mutants: list[Mutant]) -> list[Mutant]:
    """Some errors hide others, so this takes a few rounds."""
    while True:
        write_copy(mutants)
        command = ["cargo", "check", "--quiet", "--locked", "--message-format=json"]
        done = subprocess.run(command, cwd=COPY, check=False, capture_output=True, text=True)
        if done.returncode == 0:
            return mutants
        messages = [line["message"] for line in map(json.loads, done.stdout.splitlines()) if "message" in line]
        errors = [message for message in messages if message["level"] == "error"]
        broken = {number_at(span) for error in errors for span in error["spans"]} - {None}
        if not broken:
            raise SystemExit("".join(error["rendered"] for error in errors) + done.stderr)
        mutants = [mutant for number, mutant in enumerate(mutants) if number not in broken]
