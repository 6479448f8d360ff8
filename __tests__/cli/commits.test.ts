import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect } from "@jest/globals";
import { firmware, inFolder, onedef } from "../support/command.js";
import { testWith } from "../support/needs.js";
import { scratch, snapshot } from "../support/scratch.js";

const test = testWith("git");

function repository(files = inFolder("fw", firmware)) {
  const root = scratch(files);
  const git = (line) => execFileSync("git", line.split(" "), { cwd: root, encoding: "utf8", stdio: "pipe" });
  const settings = [
    "user.name test",
    "user.email test@example.invalid",
    "commit.gpgsign false",
    "core.hooksPath .git/hooks",
  ];
  ["init -q", ...settings.map((setting) => `config ${setting}`), "add .", "commit -qm start"].forEach(git);
  return { root, git };
}

test("each transform gets a commit that says why, and other files stay out", () => {
  const { root, git } = repository();
  fs.writeFileSync(path.join(root, "fw/notes.txt"), "");
  expect(onedef(root, "apply fw --commit").status).toBe(0);
  expect(git("show --name-only --format=%b HEAD~")).toMatch(
    /header-variables[^]*- fan.h: speed [^]*fw\/fan.c\nfw\/fan.h\n$/,
  );
  expect(git("show --name-only --format=%b HEAD")).toMatch(/source-externs[^]*\n\nfw\/main.c\nfw\/timer.h\n$/);
  expect(git("status --porcelain")).toBe("?? fw/notes.txt\n");
  expect(onedef(root, "check fw").status).toBe(0);
});

test("what --verify-command withdraws stays out of every commit", () => {
  const { root, git } = repository();
  const { stderr } = onedef(root, ["apply", "fw", "--commit", "--verify-command", "git diff --quiet fan.h"]);
  expect(stderr).toMatch(/Left alone\nfan.h:4: speed .*withdrawn/);
  expect(git("log --name-only --format= HEAD~..")).toBe("fw/main.c\nfw/timer.h\n");
  expect(git("rev-list --count HEAD") + git("status --porcelain")).toBe("2\n");
});

test("a dirty work tree, an untracked source and a plain folder are refused", () => {
  const { root, git } = repository();
  git("rm -q --cached fw/timer.h");
  expect(onedef(root, "apply fw --commit").stderr).toContain("Commit or stash the changes to fw/timer.h first.");
  git("commit -qm forget");
  const before = snapshot(root, [".git"]);
  expect(onedef(root, "apply fw --commit").stderr).toContain("timer.h, which this repository does not track");
  expect(snapshot(root, [".git"])).toEqual(before);
  expect(onedef(scratch(firmware), "apply --commit").stderr).toContain("--commit needs a git repository");
});

test("if a hook rejects the second commit, the first is taken back too", () => {
  const { root, git } = repository();
  const hook = '#!/bin/sh\nif grep -q source-externs "$1"; then echo not today; exit 1; fi\n';
  fs.mkdirSync(path.join(root, ".git/hooks"), { recursive: true });
  fs.writeFileSync(path.join(root, ".git/hooks/commit-msg"), hook, { mode: 0o755 });
  const before = snapshot(root, [".git"]);
  expect(onedef(root, "apply fw --commit")).toMatchObject({ status: 2, stderr: expect.stringContaining("not today") });
  expect(git("log --format=%s") + git("status --porcelain")).toBe("start\n");
  expect(snapshot(root, [".git"])).toEqual(before);
});
