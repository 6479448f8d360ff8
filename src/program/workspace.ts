import type { BuildFacts } from "../build/facts.js";
import { type Encoding, plainEncoding } from "../source/encoding.js";
import type { Tree, Unreadable } from "../source/tree.js";
import type { Dialect } from "../syntax/dialect.js";
import type { Language } from "../syntax/facts.js";
import { MacroTable } from "../syntax/macros.js";
import { type Outline, outline } from "../syntax/outline.js";
import { readFacts, type SyntaxInput } from "../syntax/read-facts.js";
import type { CodeFile, Declaration, Splice } from "./file.js";
import { IncludeSearch } from "./include-search.js";
import { type Text, textInMemory } from "./text-store.js";

/** What the user stated. Paths are relative to the root. */
export interface Settings {
  readonly includePaths: readonly string[];
  readonly defines: readonly string[];
  readonly undefines: readonly string[];
  readonly standards: readonly string[];
  readonly dialect: Dialect;
}

/** A file before its declarations are read. */
export interface Unparsed extends Pick<CodeFile, "id" | "path" | "role" | "readOnly" | "flavour" | "created"> {
  readonly encoding: Encoding;
  readonly outline: Outline;
  readonly content: Text;
}

/** The files of a run, in their latest versions. */
export class Workspace {
  readonly macros: MacroTable;
  readonly search: IncludeSearch;
  readonly unreadable: Unreadable[];
  readonly #files = new Map<string, CodeFile>();
  readonly #texts = new Map<string, Text>();
  readonly #ids = new Map<string, number>();

  constructor(
    readonly tree: Tree,
    readonly build: BuildFacts,
    readonly settings: Settings,
  ) {
    const directiveAt = (path: string, start: number, end: number): string =>
      this.#texts.get(path)!.directive(start, end);
    this.macros = new MacroTable(directiveAt, settings.defines, settings.undefines);
    this.search = new IncludeSearch(tree);
    this.unreadable = [...tree.unreadable, ...build.unreadable];
  }

  get files(): ReadonlyMap<string, CodeFile> {
    return this.#files;
  }

  /** Ids are below this. */
  get idCount(): number {
    return this.#ids.size;
  }

  idOf(path: string): number {
    if (!this.#ids.has(path)) this.#ids.set(path, this.#ids.size);
    return this.#ids.get(path)!;
  }

  /** Every file's macros must be known before any file is parsed. */
  addMacros({ path, role, outline, content }: Pick<Unparsed, "path" | "role" | "outline" | "content">): void {
    this.#texts.set(path, content);
    this.macros.set(path, outline, role === "header");
  }

  /** Makes a parsed version's macros stand for its file's. */
  restoreMacros({ path, role, syntax, text }: CodeFile): void {
    this.addMacros({ path, role, outline: syntax!.outline, content: textInMemory(text) });
  }

  parse(file: Unparsed, language: Language, revision?: CodeFile["revision"]): CodeFile {
    return new ParsedFile(file, language, revision, this);
  }

  /** Makes a version of a file the current one. */
  install(file: CodeFile): void {
    if (file.created && !this.#files.has(file.path)) this.search.add(file.path);
    const current = this.#files.get(file.path);
    if (current && file.syntax) this.restoreMacros(file);
    this.#files.set(file.path, file);
  }

  /** Takes a created file away again. */
  remove(file: CodeFile): void {
    this.addMacros({ ...file, outline: outline("", "c"), content: textInMemory("") });
    this.#files.delete(file.path);
    this.search.remove(file.path);
  }

  /** The next version of a file, whose macros now stand for the file's. Throws if its text cannot be read. */
  revise(file: CodeFile, text: string, splices: readonly Splice[]): CodeFile {
    const next = { ...file, outline: outline(text, file.flavour), content: textInMemory(text) };
    this.addMacros(next);
    return this.parse(next, file.language, { of: file, splices });
  }

  /** A file that comes into being if a change edits it. */
  draft(path: string, role: "source" | "header", language: Language, text: string): CodeFile {
    const file: Unparsed = {
      id: this.idOf(path),
      path,
      role,
      readOnly: undefined,
      flavour: "c",
      created: true,
      encoding: plainEncoding,
      outline: outline(text, "c"),
      content: textInMemory(text),
    };
    this.addMacros(file);
    return this.parse(file, language);
  }
}

class ParsedFile implements CodeFile, SyntaxInput {
  readonly id: number;
  readonly path: string;
  readonly role: CodeFile["role"];
  readonly readOnly: CodeFile["readOnly"];
  readonly flavour: CodeFile["flavour"];
  readonly created: boolean;
  readonly encoding: Encoding;
  readonly outline: Outline;
  readonly macros: MacroTable;
  readonly dialect: Dialect;
  readonly facts: CodeFile["facts"];
  readonly declarations: readonly Declaration[];
  readonly declaredNames: readonly number[];
  readonly labels = undefined;
  readonly syntax: SyntaxInput = this;
  readonly #content: Text;

  constructor(
    file: Unparsed,
    readonly language: Language,
    readonly revision: CodeFile["revision"],
    workspace: Workspace,
  ) {
    this.id = file.id;
    this.path = file.path;
    this.role = file.role;
    this.readOnly = file.readOnly;
    this.flavour = file.flavour;
    this.created = file.created;
    this.encoding = file.encoding;
    this.outline = file.outline;
    this.macros = workspace.macros;
    this.dialect = workspace.settings.dialect;
    this.#content = file.content;
    const facts = readFacts(this);
    this.facts = facts;
    this.declarations = facts.declarations;
    this.declaredNames = facts.declarations.map(({ nameId }) => nameId);
  }

  get text(): string {
    return this.#content.whole();
  }
}
