import type { BuildFacts } from "../build/facts.js";
import type { Macro } from "../syntax/facts.js";
import { lookUp, type NameId, nameCount } from "../syntax/names.js";
import { byPath, type CodeFile, type Declaration, isSource } from "./file.js";
import type { Workspace } from "./workspace.js";

/** The user's word on where definitions go. Paths are relative to the root. */
export interface OwnerChoices {
  readonly owners: ReadonlyMap<string, string>;
  readonly into: string | undefined;
}

/** Lists of numbers for dense keys, in two flat arrays, since a large tree has millions of names. */
class Postings {
  readonly #starts: Int32Array;
  readonly #values: Int32Array;

  constructor(each: (add: (key: NameId, value: number) => void) => void) {
    const starts = new Int32Array(nameCount() + 2);
    each((key) => starts[key + 2]!++);
    for (let i = 2; i < starts.length; i++) starts[i]! += starts[i - 1]!;
    const values = new Int32Array(starts.at(-1)!);
    each((key, value) => (values[starts[key + 1]!++] = value));
    this.#starts = starts;
    this.#values = values;
  }

  pick<Item>(key: NameId | undefined, items: readonly Item[]): Item[] {
    const picked: Item[] = [];
    if (key === undefined || key + 2 >= this.#starts.length) return picked;
    for (let i = this.#starts[key]!; i < this.#starts[key + 1]!; i++) picked.push(items[this.#values[i]!]!);
    return picked;
  }
}

const idOf = (name: string | NameId): NameId | undefined => (typeof name === "string" ? lookUp(name) : name);

/** The whole tree in one state. Every list is in order of path, then of place. */
export class Program {
  readonly files: readonly CodeFile[];
  readonly sources: readonly CodeFile[];
  readonly headers: readonly CodeFile[];
  readonly declarations: readonly Declaration[];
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
  #declared: Postings | undefined;
  #mentioned: Postings | undefined;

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
    const declarations: Declaration[] = [];
    for (const file of this.files) for (const declaration of file.declarations) declarations.push(declaration);
    this.declarations = declarations;
  }

  file(path: string): CodeFile | undefined {
    return this.#byPath.get(path);
  }

  /** @internal False for a draft, and for another version of a file. */
  has(file: CodeFile): boolean {
    return this.#byId[file.id] === file;
  }

  /** Every declaration of a name, of any kind and in any scope. */
  named(name: string | NameId): Declaration[] {
    this.#declared ??= new Postings((add) => this.declarations.forEach(({ nameId }, index) => add(nameId, index)));
    return this.#declared.pick(idOf(name), this.declarations);
  }

  /** The files that hold a name anywhere outside comments and strings. */
  mentioning(name: string | NameId): CodeFile[] {
    this.#mentioned ??= new Postings((add) =>
      this.files.forEach(({ facts: { mentions } }, index) => {
        for (let i = 0; i < mentions.length; i++) add(mentions[i]!, index);
      }),
    );
    return this.#mentioned.pick(idOf(name), this.files);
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
