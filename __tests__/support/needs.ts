import { spawnSync } from "node:child_process";
import { test } from "@jest/globals";

const installed = (command) => spawnSync(command, ["--version"]).error === undefined;

/** `test`, or a skip that names the missing command. CI installs them all, so there it never skips. */
export function testWith(...commands) {
  const missing = commands.filter((command) => !installed(command));
  if (missing.length === 0 || process.env.CI) return test;
  return (name, body) => {
    process.stderr.write(`skipped, needs ${missing.join(" and ")}: ${name}\n`);
    test.skip(name, body);
  };
}
