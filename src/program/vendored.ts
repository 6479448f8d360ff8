import type { CodeFile } from "./file.js";

const byRole = /(^|\/)(deps|dependencies|vendor|external|(third|3rd)[-_]?party|middlewares?|contrib|sdk)\//i;
const byName =
  /(^|\/)(cmsis\w*|[\w-]*(hal|stdperiph|ll|device)_driver|asf|freertos|lwip|fatfs|lpcopen|imgui|miniz|zlib)\//i;

/** Whether a file belongs, by its folder, to someone else's library that the project carries. */
export const isVendored = ({ path }: CodeFile): boolean => byRole.test(path) || byName.test(path);

/** The same, or to a library of the project's own. */
export const isInLibrary = (file: CodeFile): boolean =>
  isVendored(file) || /(^|[/_])(libs?|librar(y|ies))\//i.test(file.path);
