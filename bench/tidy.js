// What clang-tidy is given, and a copy of just the files that it reads.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { CannotMeasure, installed } from "./measure.js";

function entriesOf(database) {
  try {
    return JSON.parse(readFileSync(database, "utf8")).map(({ directory, file }) => ({
      directory,
      source: resolve(directory, file),
    }));
  } catch (error) {
    throw new CannotMeasure(`${database} is no compilation database: ${error.message}`);
  }
}

export function tidyCommand(database) {
  const sources = new Set(entriesOf(database).map(({ source }) => source));
  const checks = "--checks=-*,misc-definitions-in-headers,readability-redundant-declaration";
  const tidy = installed("clang-tidy-19", "clang-tidy-19", "clang-tidy");
  // It exits with 1 if Clang rejects anything in code that was written for GCC.
  return { argv: [tidy, checks, "--header-filter=.*", "-p", dirname(database), ...sources], exitCodes: [0, 1] };
}

/** Copies the sources and the headers that they include, with a database for the copy. Returns that database. */
export function copyWhatTidyReads(folder, database, copy) {
  const entries = entriesOf(database);
  const [tidy, ...args] = tidyCommand(database).argv;
  const { stderr } = spawnSync(tidy, ["--extra-arg=-H", ...args], { encoding: "utf8", maxBuffer: Infinity });
  const headers = [...new Set(stderr.match(/(?<=^\.+ ).*/gm))];
  const directories = [...new Set(entries.map(({ directory }) => directory))];
  const files = [
    ...entries.map(({ source }) => source),
    ...directories.flatMap((directory) => headers.map((header) => resolve(directory, header))),
  ].filter((file) => file.startsWith(folder + sep) && existsSync(file));
  if (files.length === 0) throw new CannotMeasure(`${database} names no file in ${folder}.`);
  for (const file of new Set(files)) cpSync(file, join(copy, relative(folder, file)), { dereference: true });

  const moved = join(copy, "compile_commands.json");
  writeFileSync(moved, readFileSync(database, "utf8").replaceAll(folder, copy));
  return moved;
}
