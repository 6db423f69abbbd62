"""The page: its size, the time to its first answer, and a rank in it against the native command."""

from __future__ import annotations

import gzip
import json
import subprocess

from measure import ROOT, arch_count, check, duration, random_word, row, uniword, write


def page() -> None:
    web = ROOT / "web"
    subprocess.run([web / "build"], check=True)
    subprocess.run(["npm", "ci", "--silent"], cwd=web, check=True)
    loaded = [file for file in (web / "dist").iterdir() if file.suffix not in (".txt", ".ts", ".gz")]
    compressed = sum(len(gzip.compress(file.read_bytes())) for file in loaded)
    row("MB that the page loads, gzipped", f"{len(loaded)} files", compressed / 1e6, most=1.5)

    word = random_word(10_000)
    k = arch_count(word, 4)
    done = subprocess.run(["node", "tests/measure.js", word, str(k)], cwd=web, capture_output=True, check=True)
    measured = json.loads(done.stdout)
    native = uniword(f"rank -j 1 -k {k} --dna -i {write('word', word)}", 9)
    check(measured["answer"] == native.output, "the rank in the page")
    row("seconds from loading to the first count", duration(measured["first"]), measured["first"], most=1)
    times = f"{duration(measured['rank'])}; {duration(native.seconds)}"
    row("ranking 10,000 bases: the page over the command", times, measured["rank"] / native.seconds, most=5)
