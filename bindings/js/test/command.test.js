// The package's command against the native one.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, mkdtempSync, readFileSync, readdirSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import test from "node:test";

const COMMANDS = [process.env.ORTHOPRESS, resolve("node_modules/.bin/orthopress")];

/** What a command line prints and leaves in a fresh copy of the fixtures. */
function outcome(command, line, input = "") {
  const cwd = mkdtempSync(resolve("desk-"));
  cpSync(process.env.FIXTURES, cwd, { recursive: true });
  mkdirSync(join(cwd, "team"));
  writeFileSync(join(cwd, "orthopress.toml"), 'separation = 30\nexclude = ["released/**"]\n');
  writeFileSync(join(cwd, "team/orthopress.toml"), "seperation = 30\n");
  writeFileSync(join(cwd, ".gitignore"), "yed.*\n");
  writeFileSync(join(cwd, "latin.gml"), Buffer.from(readFileSync(join(cwd, "pipeline.gml"), "utf8").replace("build", "gr\xf6\xdfe"), "latin1"));
  chmodSync(join(cwd, "mess.bpmn"), 0o640);
  symlinkSync("order.bpmn", join(cwd, "link.bpmn"));
  const { status, stdout, stderr } = spawnSync(command, line.split(" "), { cwd, input, encoding: "latin1" });
  const names = readdirSync(cwd, { recursive: true }).filter((name) => statSync(join(cwd, name)).isFile());
  const files = names.sort().map((name) => [name, statSync(join(cwd, name)).mode, readFileSync(join(cwd, name), "latin1")]);
  return { status, stdout, stderr, files };
}

const LINES = {
  format: 0,
  "format --diff -o review.html": 1,
  "format team": 2,
  "format link.bpmn --threads 2": 0,
  "compact pipeline.gml clusters.gml --out-dir out/deep --to svg": 0,
  "convert - --to graphml -o - -o copy.gml.gz": 0,
  "check . --report figures.csv": 1,
  "diff released released/2 --json": 1,
  "compact --nonsense": 2,
  "--version": 0,
};
for (const [line, status] of Object.entries(LINES)) {
  test(`orthopress ${line}`, () => {
    const [native, packaged] = COMMANDS.map((command) => outcome(command, line, line.includes(" - ") ? "graph [ node [ id 1 ] ]" : ""));
    assert.equal(native.status, status, native.stderr);
    assert.deepEqual(packaged, native);
  });
}

test("a missing file is named with the cause", () => {
  const { status, stderr } = outcome(COMMANDS[1], "check missing.gml");
  assert.deepEqual([status, stderr], [2, "error: cannot read missing.gml: no such file or directory\n"]);
});
