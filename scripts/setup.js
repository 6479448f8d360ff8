// Lets `npm start` and `npm test` work in a fresh clone: installs if need be, then builds.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

function npm(...args) {
  // Our stdout is kept for the diff that `npm start` prints.
  const { status } = spawnSync(process.execPath, [process.env.npm_execpath, ...args], { stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

if (!existsSync("node_modules/typescript")) npm("ci", "--include=dev", "--ignore-scripts");
npm("run", "--silent", "build");
