import type { CodeFile } from "./file.js";

const byRole = /(^|\/)(deps|dependencies|vendor|external|(third|3rd)[-_]?party|middlewares?|contrib|sdk)\//i;
const byName =
  /(^|\/)(cmsis\w*|[\w-]*(hal|stdperiph|ll|device)_driver|asf|freertos|lwip|fatfs|lpcopen|imgui|miniz|zlib)\//i;

/** Whether a file belongs, by its folder, to someone else's library that the project carries. */
export const isVendored = ({ path }: CodeFile): boolean => byRole.test(path) || byName.test(path);

/** Whether a file is someone else's library's, and another lies outside that library. */
export function isOutsideVendorOf({ path }: CodeFile, other: CodeFile): boolean {
  const ends = [byRole, byName].flatMap((pattern) => {
    const found = pattern.exec(path);
    return found ? found.index + found[0].length : [];
  });
  return ends.length > 0 && !other.path.startsWith(path.slice(0, Math.min(...ends)));
}

/** Whether a file belongs to such a library, or to a library of the project's own. */
export const isInLibrary = (file: CodeFile): boolean =>
  isVendored(file) || /(^|[/_])(libs?|librar(y|ies))\//i.test(file.path);
