import type { Collector } from "./collector.js";
import { isWindowsLine, splitShell } from "./command.js";
import { folderOf, isAbsolute } from "./file-index.js";
import { recordRuns, reroot, type Run } from "./recorded-commands.js";

/** Reads a JSON compilation database. Returns whether it compiles any file of the tree. */
export function readCompileCommands(collector: Collector, path: string, text: string): boolean {
  let entries: unknown;
  try {
    entries = JSON.parse(text);
  } catch (error) {
    throw new Error(`it is not JSON (${(error as Error).message.replace(/\s+/g, " ")})`, { cause: error });
  }
  if (!Array.isArray(entries)) throw new Error("it is not a list of compile commands");
  const runs = entries.map((entry: Record<string, unknown> | null, at): Run => {
    const { directory, file, command, arguments: list } = entry ?? {};
    if (typeof directory !== "string" || typeof file !== "string") {
      throw new Error(`entry ${at + 1} lacks "directory" or "file"`);
    }
    const folder = isAbsolute(directory) ? directory : collector.index.resolve(folderOf(path), directory);
    if (Array.isArray(list) && list.every((word) => typeof word === "string")) return { folder, file, words: list };
    if (typeof command !== "string") throw new Error(`entry ${at + 1} lacks "arguments" or "command"`);
    const commands = splitShell(command, isWindowsLine(directory) || isWindowsLine(command));
    return { folder, file, words: commands.find((words) => words.includes("-c")) ?? commands.at(-1) ?? [] };
  });
  return recordRuns(collector, path, reroot(collector.index, runs));
}
