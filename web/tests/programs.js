// The command and the package that scripts/test builds.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const path = (name) => fileURLToPath(new URL(`../../${name}`, import.meta.url));

function run(program, line, more = {}) {
  const env = { ...process.env, PATH: `${path("target/debug")}:${process.env.PATH}` };
  const { stdout, stderr, status } = spawnSync(program, ["-c", line], {
    env,
    encoding: "utf8",
    maxBuffer: 1 << 28,
    ...more,
  });
  return { out: stdout.replace(/\n$/, ""), err: stderr, status };
}

export const shell = (line, cwd) => run("sh", line, { cwd });
export const python = (line, cwd) => run(path("target/venv/bin/python"), line, { cwd });

const EACH_LINE = `
import contextlib, io, json, sys
printed = []
for line in json.load(sys.stdin):
    sys.set_int_max_str_digits(4300)
    with contextlib.redirect_stdout(io.StringIO()) as output:
        try:
            exec(line, {})
        except Exception as error:
            print(repr(error))
    printed.append(output.getvalue().removesuffix("\\n"))
json.dump(printed, sys.stdout)`;

/** What each of many lines prints, from one start of Python. */
export const pythonLines = (lines) =>
  JSON.parse(run(path("target/venv/bin/python"), EACH_LINE, { input: JSON.stringify(lines) }).out);

/** The cases of a frozen file. Seeds are strings, since a double cannot hold them. */
export function frozen(name) {
  const text = readFileSync(path(`crates/uniword-cli/tests/${name}.jsonl`), "utf8");
  return text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line.replace(/"seed": (\d+)/, '"seed": "$1"')));
}
