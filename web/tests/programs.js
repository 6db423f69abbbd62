// The command and the package that scripts/test builds.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const path = (name) => fileURLToPath(new URL(`../../${name}`, import.meta.url));

function run(program, line) {
  const env = { ...process.env, PATH: `${path("target/debug")}:${process.env.PATH}` };
  const { stdout, stderr, status } = spawnSync(program, ["-c", line], { env, encoding: "utf8", maxBuffer: 1 << 28 });
  return { out: stdout.replace(/\n$/, ""), err: stderr, status };
}

export const shell = (line) => run("sh", line);
export const python = (line) => run(path("target/venv/bin/python"), line);

/** The cases of a frozen file. Seeds are strings, since a double cannot hold them. */
export function frozen(name) {
  const text = readFileSync(path(`crates/uniword-cli/tests/${name}.jsonl`), "utf8");
  return text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line.replace(/"seed": (\d+)/, '"seed": "$1"')));
}
