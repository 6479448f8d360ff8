// Paths here are relative to the root and have forward slashes. The root's own path is "".
import { remember } from "./cache.js";

export const folderOf = (path: string): string => path.slice(0, Math.max(path.lastIndexOf("/"), 0));

export const baseName = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

/** The base name without its extension, in lower case, since `UART.H` goes with `uart.c`. */
export const stemOf = (path: string): string =>
  baseName(path)
    .replace(/\.[^.]*$/, "")
    .toLowerCase();

export const isWithin = (path: string, folder: string): boolean =>
  folder === "" || (path.startsWith(folder) && path[folder.length] === "/");

export const inFolder = (folder: string, name: string): string => (folder === "" ? name : `${folder}/${name}`);

/** How many leading folders two files share. */
export function sharedDepth(a: string, b: string): number {
  let depth = 0;
  for (let i = 0; i < a.length && a[i] === b[i]; i++) if (a[i] === "/") depth++;
  return depth;
}

const sideWord = /^(unit_?)?tests?$|^(testing|examples?|samples?|demos?|tools?|bench(marks?)?|fuzz|mocks?|stubs?)$/i;

const sideFolders = new Map<string, string | undefined>();

/** The outermost folder of tests, examples or tools that holds a path. */
export function sideFolder(path: string): string | undefined {
  return remember(sideFolders, path, () => {
    const parts = path.split("/").slice(0, -1);
    const index = parts.findIndex((part) => sideWord.test(part));
    return index < 0 ? undefined : parts.slice(0, index + 1).join("/");
  });
}

/** Whether a file is, by its name, a test, an example or a tool, and so no part of the product. */
export const isSideline = (path: string): boolean =>
  sideFolder(path) !== undefined ||
  stemOf(path)
    .split(/[-_.]/)
    .some((word) => sideWord.test(word));
