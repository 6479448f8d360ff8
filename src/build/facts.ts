/** How one source is compiled. Paths are relative to the root, with forward slashes. */
export interface Compilation {
  readonly source: string;
  /** In search order. Folders outside the root are left out. */
  readonly includePaths: readonly string[];
  /** Folders that only some configurations search, perhaps ahead of `includePaths`. */
  readonly optionalIncludePaths?: readonly string[];
  /** Files that `-include` or its like puts ahead of the source. */
  readonly forcedIncludes: readonly string[];
  /** A name, with its parameters if it has any, and its replacement. */
  readonly defines: ReadonlyMap<string, string>;
  readonly undefines: readonly string[];
  readonly language: "c" | "c++" | undefined;
  /** As GCC spells it: `gnu99`, `c++17`. */
  readonly standard: string | undefined;
  /** `-fgnu89-inline`. */
  readonly gnu89Inline: boolean;
  /** The command as it ran, where a compilation database or a build log gives it. The folder is absolute. */
  readonly command: { readonly folder: string; readonly arguments: readonly string[] } | undefined;
}

/** Sources that one run of the linker or archiver takes. */
export interface BuildLink {
  readonly name: string;
  /** The build file that says so. */
  readonly origin: string;
  readonly kind: "program" | "shared" | "archive";
  /** In the link in every configuration. */
  readonly sources: readonly string[];
  /** In it under some condition, or as members of an archive, which the linker takes only when it needs them. */
  readonly optionalSources: readonly string[];
  /** False if it may hold sources of the tree that could not be worked out. */
  readonly complete: boolean;
}

/** What the build files say for certain. */
export interface BuildFacts {
  /** The files that were read. */
  readonly origins: readonly string[];
  /** True if a compilation database or a build log lists what is compiled. */
  readonly exact: boolean;
  /** The build log, if one was given. The links with this origin are the ones that ran. */
  readonly log?: string | undefined;
  /** A source has several when several targets build it. */
  readonly compilations: ReadonlyMap<string, readonly Compilation[]>;
  readonly links: readonly BuildLink[];
  /**
   * Sources that build files name, even files that are otherwise beyond us. "sometimes" means that it is only ever
   * named under a condition, in a list whose name is computed (`obj-$(CONFIG_X)`), or is filtered out again.
   */
  readonly listed: ReadonlyMap<string, { readonly origin: string; readonly when: "always" | "sometimes" }>;
  /** Every include folder that any build file names, for sources without a compilation of their own. */
  readonly includePaths: readonly string[];
  /** Every macro that any build file may define, with the values seen. */
  readonly macros: ReadonlyMap<string, readonly string[]>;
  /** Every standard that a build file names, with the folder of that file. */
  readonly standards: readonly { readonly folder: string; readonly standard: string }[];
  /** Symbols that link flags name: `-e`, `-u`, `--wrap`, `--defsym`. */
  readonly linkerNames: ReadonlySet<string>;
  /** Some build has `-Wredundant-decls`. */
  readonly warnsOfRedeclarations: boolean;
  /** Some build has `-Wshadow`. */
  readonly warnsOfShadowing: boolean;
  /** Build files that were found and could not be read, each with the cause. */
  readonly unreadable: readonly { readonly path: string; readonly cause: string }[];
}
