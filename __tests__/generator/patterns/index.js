import * as cLinkage from "./c-linkage.js";
import * as cpp from "./cpp.js";
import * as duplicateDefinitions from "./duplicate-definitions.js";
import * as externMacro from "./extern-macro.js";
import * as headerConstants from "./header-constants.js";
import * as headerFunctions from "./header-functions.js";
import * as headerStatics from "./header-statics.js";
import * as headerVariables from "./header-variables.js";
import * as includeGuards from "./include-guards.js";
import * as includedSources from "./included-sources.js";
import * as inlineDefinitions from "./inline-definitions.js";
import * as internalLinkage from "./internal-linkage.js";
import * as sourceExterns from "./source-externs.js";

const families = {
  "c-linkage": cLinkage,
  cpp,
  "duplicate-definitions": duplicateDefinitions,
  "extern-macro": externMacro,
  "header-constants": headerConstants,
  "header-functions": headerFunctions,
  "header-statics": headerStatics,
  "header-variables": headerVariables,
  "include-guards": includeGuards,
  "included-sources": includedSources,
  "inline-definitions": inlineDefinitions,
  "internal-linkage": internalLinkage,
  "source-externs": sourceExterns,
};

/**
 * A pattern adds legacy code to a project, or adds nothing and returns false where it does not fit. Each link fault
 * that it adds can be mended safely; its traps are code that links and that a careless change would break.
 */
export const patterns = Object.entries(families).flatMap(([family, members]) =>
  Object.keys(members)
    .sort()
    .map((member) => ({ name: `${family}/${member}`, add: members[member] })),
);
