import type { BuildFacts } from "../build/facts.js";
import type { Macro } from "../syntax/facts.js";
import { lookUp, type NameId } from "../syntax/names.js";
import { carried } from "./cache.js";
import { byPath, type CodeFile, type Declaration, isSource } from "./file.js";
import { type Listing, NameIndex } from "./name-index.js";
import type { Workspace } from "./workspace.js";

/** The user's word on where definitions go. Paths are relative to the root. */
export interface OwnerChoices {
  readonly owners: ReadonlyMap<string, string>;
  readonly into: string | undefined;
}

const indexOf = <Item>(listing: Listing<Item>): ((program: Program) => NameIndex<Item>) =>
  carried((program, earlier) => new NameIndex(program.files, (file) => program.has(file), listing, earlier));

const declared = indexOf<Declaration>({
  namesIn: ({ declaredNames }) => new Int32Array(declaredNames),
  itemsIn: ({ declarations }) => declarations,
  fileOf: ({ file }) => file,
});

const mentioned = indexOf<CodeFile>({ namesIn: ({ facts }) => facts.mentions, fileOf: (file) => file });

const idOf = (name: string | NameId): NameId | undefined => (typeof name === "string" ? lookUp(name) : name);

const fewNamesakes = 8;

/** The whole tree in one state. Every list is in order of path, then of place. */
export class Program {
  readonly files: readonly CodeFile[];
  readonly sources: readonly CodeFile[];
  readonly headers: readonly CodeFile[];
  /** @internal */
  readonly workspace: Workspace;
  /** @internal */
  readonly build: BuildFacts;
  /** @internal */
  choices: OwnerChoices;
  /** @internal What has been worked out about this state: see cache.ts. */
  readonly known: ({ readonly value: unknown } | undefined)[] = [];
  readonly #byId: (CodeFile | undefined)[];
  readonly #byPath: ReadonlyMap<string, CodeFile>;
  #declarations: readonly Declaration[] | undefined;

  /** The declarations of the names that many files declare. */
  readonly #common = new Map<number, Declaration[]>();

  /** @internal */
  constructor(workspace: Workspace, choices: OwnerChoices) {
    this.workspace = workspace;
    this.build = workspace.build;
    this.choices = choices;
    this.#byPath = new Map(workspace.files);
    this.files = [...workspace.files.values()].sort(byPath);
    this.#byId = new Array<CodeFile | undefined>(workspace.idCount).fill(undefined);
    for (const file of this.files) this.#byId[file.id] = file;
    this.sources = this.files.filter(isSource);
    this.headers = this.files.filter(({ role }) => role === "header");
  }

  get declarations(): readonly Declaration[] {
    if (this.#declarations) return this.#declarations;
    const declarations: Declaration[] = [];
    for (const file of this.files) for (const declaration of file.declarations) declarations.push(declaration);
    return (this.#declarations = declarations);
  }

  file(path: string): CodeFile | undefined {
    return this.#byPath.get(path);
  }

  /** @internal False for a draft, and for another version of a file. */
  has(file: CodeFile): boolean {
    return this.#byId[file.id] === file;
  }

  /** @internal */
  withId(id: number): CodeFile {
    return this.#byId[id]!;
  }

  /** Every declaration of a name, of any kind and in any scope. */
  named(name: string | NameId): Declaration[] {
    const id = idOf(name) ?? -1;
    const known = this.#common.get(id);
    if (known) return known.slice();
    const found = declared(this).pick(id);
    if (found.length > fewNamesakes) this.#common.set(id, found.slice());
    return found;
  }

  /** @internal The same in some files, by id. It is quicker than a filter, for a name that thousands declare. */
  namedIn(name: NameId, accepts: (fileId: number) => boolean): Declaration[] {
    return declared(this).pick(name, accepts);
  }

  /** The files that hold a name anywhere outside comments and strings. */
  mentioning(name: string | NameId): CodeFile[] {
    return mentioned(this).pick(idOf(name) ?? -1);
  }

  /** Every `#define` and `#undef` of a name. */
  macros(name: string): readonly Macro[] {
    return this.workspace.macros.named(name);
  }

  /** Every `#define` and `#undef` in a file, but its guard's. */
  macrosIn(file: CodeFile): readonly Macro[] {
    return file.syntax ? this.workspace.macros.inFile(file.path) : [];
  }

  isMacro(name: string | NameId): boolean {
    const id = idOf(name);
    return id !== undefined && this.workspace.macros.has(id);
  }
}
