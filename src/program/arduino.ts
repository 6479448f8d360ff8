import { once } from "./cache.js";
import type { CodeFile } from "./file.js";
import { isSketch, unitsSeeing } from "./includes.js";
import { baseName, folderOf, inFolder } from "./paths.js";
import type { Program } from "./program.js";

const manifests = once(
  ({ workspace: { tree } }) =>
    new Set(tree.files.map(({ path }) => path).filter((path) => path.endsWith(".properties"))),
);

/** The folder of the Arduino library that builds a file, or would if it were a source. */
export function arduinoLibraryOf(program: Program, file: CodeFile): string | undefined {
  const folders = [
    folderOf(file.path).replace(/(^|\/)utility$/, ""),
    folderOf(file.path)
      .replace(/^(.*\/|)src(\/.*)?$/, "$1")
      .replace(/\/$/, ""),
  ];
  const isLibrary = (folder: string): boolean => {
    // One without a manifest is a folder with a header of its name, which a sketch elsewhere includes.
    const header = program.file(inFolder(folder, `${baseName(folder)}.h`));
    const isUser = (unit: CodeFile): boolean => isSketch(unit) && folderOf(unit.path) !== folder;
    return (
      manifests(program).has(inFolder(folder, "library.properties")) ||
      (header !== undefined && unitsSeeing(program, header).some(isUser))
    );
  };
  return isSketch(file) ? undefined : folders.find(isLibrary);
}
