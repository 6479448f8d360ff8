import type { BuildFacts } from "../build/facts.js";
import { decode, type SourceText } from "../source/encoding.js";
import { hasGeneratedNotice } from "../source/generated.js";
import type { Tree, TreeFile } from "../source/tree.js";
import { assemblyNames } from "../syntax/assembly.js";
import type { Include } from "../syntax/facts.js";
import { outline, UnreadableText } from "../syntax/outline.js";
import type { CodeFile } from "./file.js";
import { languagesOf } from "./languages.js";
import { type Text, TextStore } from "./text-store.js";
import { type Outlined, Outliners } from "./threads.js";
import { type Settings, type Unparsed, Workspace } from "./workspace.js";

type Report = (phase: "reading" | "parsing", done: number, total: number) => void;

/** Reads every file that is code or that code includes. Other threads make a start while `readBuild` runs. */
export async function load(
  tree: Tree,
  readBuild: () => Promise<BuildFacts>,
  settings: Settings,
  report: Report,
  jobs = 1,
): Promise<Workspace> {
  const code = tree.files.filter(({ role }) => role !== "other");
  const outliners = new Outliners(tree.root, code, jobs);
  try {
    const workspace = new Workspace(tree, await readBuild(), settings);
    parseAll(workspace, await readAll(workspace, outliners, (done) => report("reading", done, code.length)), report);
    return workspace;
  } finally {
    outliners.stop();
  }
}

async function readAll(
  workspace: Workspace,
  outliners: Outliners,
  report: (done: number) => void,
): Promise<Unparsed[]> {
  const texts = new TextStore(workspace.tree);
  const others = new Map(workspace.tree.files.filter(({ role }) => role === "other").map((file) => [file.path, file]));
  const included: TreeFile[] = [];
  const unparsed: Unparsed[] = [];

  function take(entry: TreeFile, outlined: Outlined | undefined): void {
    const file = outlined
      ? unparsedOf(workspace, entry, outlined, texts.onDisk(entry.path, outlined.fingerprint, outlined.encoding))
      : read(workspace, texts, entry);
    if (file && "outline" in file) {
      workspace.addMacros(file);
      unparsed.push(file);
      for (const path of includedBy(workspace, file.path, file.outline.includes)) {
        const other = others.get(path);
        if (others.delete(path)) included.push(other!);
      }
    } else if (file) workspace.install(file);
  }

  let done = 0;
  for await (const batch of outliners.batches()) {
    for (const [entry, outlined] of batch) {
      report(done++);
      take(entry, outlined);
    }
  }
  for (const entry of included) take(entry, undefined);
  return unparsed;
}

function parseAll(workspace: Workspace, unparsed: readonly Unparsed[], report: Report): void {
  const languages = languagesOf(workspace, unparsed);
  for (const [index, file] of unparsed.entries()) {
    report("parsing", index, unparsed.length);
    try {
      workspace.install(workspace.parse(file, languages.get(file)!));
    } catch (error) {
      workspace.install(giveUp(workspace, file, { text: file.content.whole(), encoding: file.encoding }, error));
    }
  }
}

function includedBy(workspace: Workspace, path: string, includes: readonly Include[]): string[] {
  // `<vector>` or `<version>` is never the program or note of that name in the tree.
  return includes
    .filter(({ spelling, form }) => !spelling.endsWith(".h") && (form === "quoted" || spelling.includes(".")))
    .flatMap((include) => workspace.search.lookUp(path, include).candidates.map((candidate) => candidate.path));
}

function read(workspace: Workspace, texts: TextStore, entry: TreeFile): Unparsed | CodeFile | undefined {
  const { path } = entry;
  let bytes: Uint8Array;
  let source: SourceText;
  try {
    bytes = workspace.tree.read(path, true);
    source = decode(bytes);
  } catch (error) {
    // Many files that share a linker script's extension are something else, so only code is worth naming.
    if (entry.role !== "linker-script") workspace.unreadable.push({ path, cause: (error as Error).message });
    return undefined;
  }
  if (entry.role === "assembly") return namesOnly(workspace, path, "assembly", source);
  if (entry.role === "linker-script") return namesOnly(workspace, path, "script", source);

  const flavour = entry.role !== "grammar" ? "c" : /\.y[^.]*$/i.test(path) ? "yacc" : "lex";
  try {
    const { text, encoding } = source;
    const outlined = { encoding, isGenerated: hasGeneratedNotice(text), outline: outline(text, flavour) };
    return unparsedOf(workspace, entry, outlined, texts.keep(path, bytes, text, encoding));
  } catch (error) {
    return giveUp(workspace, entry, source, error);
  }
}

function unparsedOf(
  workspace: Workspace,
  { path, role, readOnly }: TreeFile,
  { encoding, isGenerated, outline }: Omit<Outlined, "fingerprint">,
  content: Text,
): Unparsed {
  return {
    id: workspace.idOf(path),
    path,
    role: role === "source" || role === "grammar" ? "source" : "header",
    readOnly: readOnly ?? (isGenerated ? "generated" : undefined),
    flavour: outline.flavour,
    created: false,
    encoding,
    outline,
    content,
  };
}

/** The names in a file that was not understood still count as possible uses. */
function giveUp(workspace: Workspace, { path }: { path: string }, source: SourceText, error: unknown): CodeFile {
  if (!(error instanceof UnreadableText)) throw error;
  workspace.unreadable.push({ path, cause: error.message });
  return namesOnly(workspace, path, "opaque", source);
}

function namesOnly(workspace: Workspace, path: string, role: CodeFile["role"], source: SourceText): CodeFile {
  const { mentions, defined, weak, includes } = assemblyNames(source.text);
  const none = new Int32Array();
  return {
    id: workspace.idOf(path),
    path,
    role,
    language: "c",
    readOnly: "excluded",
    ...source,
    facts: {
      ...{ arms: [], guard: undefined, pragmaOnce: false, pragmas: [], blocks: [], statements: [], declarations: [] },
      includes,
      mentions: mentions.toSorted(),
      references: none,
    },
    declarations: [],
    declaredNames: [],
    flavour: "c",
    syntax: undefined,
    labels: role === "opaque" ? undefined : { defined: defined.toSorted(), weak: weak.toSorted() },
    revision: undefined,
    created: false,
  };
}
