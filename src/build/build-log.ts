import { posix } from "node:path";
import type { Collector } from "./collector.js";
import { isWindowsLine, splitShell } from "./command.js";
import { folderOf, isAbsolute } from "./file-index.js";
import { recordRuns, reroot, type Run, sourcesOf } from "./recorded-commands.js";

const within = (folder: string, path: string): string => (isAbsolute(path) ? path : posix.join(folder, path));

/** The commands of a log, with folders relative to where the build began unless the log says more. */
function runsOf(text: string): Run[] {
  const runs: Run[] = [];
  const entered = ["."];
  // CMake prints the commands of a link script on lines of their own, without the `cd` that came before.
  const scriptFolders = new Map<string, string>();
  const lines = text
    // eslint-disable-next-line no-control-regex -- terminal colours
    .replace(/\x1b\[[\d;]*[A-Za-z]/g, "")
    .replace(/\r\n?/g, "\n")
    .replaceAll("\\\n", " ")
    // How Automake finds a source.
    .replace(/`test -f '[^'\n]*' \|\| echo '([^'\n]*)'`/g, "$1")
    .split("\n");
  for (const line of lines) {
    const [, verb, path = ""] = /^\S+: (Entering|Leaving) directory [`'"‘](.*)['"’]\s*$/.exec(line) ?? [];
    if (verb === "Entering") entered.push(within(entered.at(-1)!, path));
    else if (verb) {
      // Parallel jobs leave in any order.
      const at = entered.lastIndexOf(path);
      if (at > 0) entered.splice(at, 1);
    } else {
      const target = /\sCMakeFiles\/[^/\s]+\.dir\//.exec(line)?.[0].trim();
      const folders = [(target && scriptFolders.get(target)) ?? entered.at(-1)!];
      for (const words of splitShell(line.replace(/^\s*(?:\[[\d\s/%]+\]|\++ )/, ""), isWindowsLine(line))) {
        if (words[0] === "(") folders.push(folders.at(-1)!);
        else if (words[0] === ")") folders.length = Math.max(1, folders.length - 1);
        else if (words[0] === "cd") folders.push(within(folders.pop()!, words.at(-1)!));
        else if (target && words.includes("cmake_link_script")) scriptFolders.set(target, folders.at(-1)!);
        else if (words.length > 1) runs.push({ folder: folders.at(-1)!, words });
      }
    }
  }
  return runs;
}

/** Reads the output of a verbose build. Returns whether it compiles any file of the tree. */
export function readBuildLog(collector: Collector, path: string, text: string): boolean {
  const { index } = collector;
  const runs = runsOf(text);
  // A log need not say where the build began: take the likely folder from which most of its sources are found.
  const makefiles = ["Makefile", "makefile", "GNUmakefile"].flatMap((name) => index.named(name)).map(folderOf);
  const starts = [...new Set(["", folderOf(path), "build", ...(makefiles.length <= 64 ? makefiles : [])])];
  const readings = starts.map((start) => {
    const moved = reroot(
      index,
      runs.map((run) => ({ ...run, folder: within(start, run.folder) })),
    );
    const found = moved.flatMap((run) => sourcesOf(index, run)).filter((source) => index.file(source) !== undefined);
    return { moved, found, guessed: start !== "" && start !== folderOf(path) };
  });
  const [best, ...others] = readings.sort((a, b) => b.found.length - a.found.length);
  const rival = ({ found }: { found: string[] }): boolean =>
    found.length === best!.found.length && found.some((source, at) => source !== best!.found[at]);
  if (best!.guessed && others.some(rival))
    throw new Error("it does not say which folder the build ran in (use make -w)");
  return recordRuns(collector, path, best!.moved);
}
