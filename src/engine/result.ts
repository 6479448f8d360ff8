import type { Edit } from "../edit/edit.js";
import { applySplices, splicesOf } from "../edit/render.js";
import { groupBy } from "../program/cache.js";
import type { CodeFile } from "../program/file.js";
import { originalOf, spliceOfOriginal } from "../program/history.js";
import { edgesOf, unitsSeeing } from "../program/includes.js";
import { programCount } from "../program/links.js";
import type { Program } from "../program/program.js";
import { byteOffset, displayText, encode, encodeFragment } from "../source/encoding.js";
import type { FileChange } from "../source/tree.js";
import type { Settled } from "./fixed-point.js";
import type { Taken } from "./pass.js";
import type { ByteEdit, Finding, Plan, PlannedChange, Summary } from "./plan.js";

function byteEdits(edits: readonly Edit[]): ByteEdit[] {
  return [...groupBy(edits, ({ file }) => file)].flatMap(([file, own]) => {
    const original = originalOf(file);
    const { encoding, path } = original;
    const splices = splicesOf(file, own);
    // A new file has no bytes yet, so each change gives all that it would hold.
    const ofOriginal = file.created
      ? [{ start: 0, end: 0, text: applySplices(file.text, splices) }]
      : splices.map((splice) => spliceOfOriginal(file, splice));
    return ofOriginal.map(({ start, end, text }) => ({
      file: path,
      start: file.created ? 0 : byteOffset(original, start),
      end: file.created ? 0 : byteOffset(original, end),
      bytes: encodeFragment(text, encoding),
      text: displayText(text, encoding),
    }));
  });
}

function planned(steps: readonly Taken[]): PlannedChange {
  const { edits: _, ...first } = steps[0]!; // eslint-disable-line @typescript-eslint/no-unused-vars
  const all = steps.flatMap(({ edits }) => edits);
  let edits: ByteEdit[] | undefined;
  return {
    ...first,
    owners: [...new Set(all.filter(({ owns }) => owns).map(({ file }) => file.path))],
    get edits() {
      return (edits ??= byteEdits(all));
    },
  };
}

const byPlace = (a: Finding, b: Finding): number =>
  (a.file < b.file ? -1 : a.file > b.file ? 1 : 0) || a.line - b.line || a.column - b.column;

function changedFiles(program: Program): FileChange[] {
  return program.files
    .filter((file) => file.revision && (file.created || file.text !== originalOf(file).text))
    .map((file) => ({
      path: file.path,
      before: file.created ? undefined : encode(originalOf(file).text, file.encoding),
      after: encode(file.text, file.encoding),
    }));
}

/** The build file that lists the sources which use what a new source defines. */
function buildFileFor(program: Program, source: CodeFile): string | undefined {
  const users = edgesOf(program, source).flatMap(({ targets }) =>
    targets.flatMap((header) => unitsSeeing(program, header)),
  );
  return users.map(({ path }) => program.build.listed.get(path)?.origin).find(Boolean);
}

/** What is known before any transform runs. */
export function census(
  program: Program,
): Pick<Summary, "filesRead" | "programs" | "declarations" | "notUnderstood" | "unreadable"> {
  let [declarations, notUnderstood] = [0, 0];
  for (const { facts } of program.files) {
    declarations += facts.statements.length;
    for (const { form } of facts.statements) if (form === "doubt") notUnderstood++;
  }
  const unreadable = program.workspace.unreadable.map(({ path, cause }) => ({ file: path, cause }));
  return { filesRead: program.files.length, programs: programCount(program), declarations, notUnderstood, unreadable };
}

export function planOf(
  { program, taken, skipped }: Settled,
  transforms: readonly string[],
  counts: ReturnType<typeof census>,
): Plan {
  const inOrder = <Item extends Finding>(items: readonly Item[]): Item[] =>
    items.toSorted((a, b) => transforms.indexOf(a.transform) - transforms.indexOf(b.transform) || byPlace(a, b));
  const changes = inOrder([...groupBy(taken, ({ id }) => id).values()].map(planned));
  const left = inOrder([...new Map(skipped.map((one) => [`${one.file}:${one.line} ${one.reason}`, one])).values()]);
  const files = changedFiles(program);
  const summary: Summary = {
    ...counts,
    changes: changes.length,
    skipped: left.length,
    filesChanged: files.length,
    transforms: transforms.map((name) => {
      const own = changes.filter(({ transform }) => transform === name);
      return { name, changes: own.length, copiesRemoved: own.reduce((sum, one) => sum + one.copiesRemoved, 0) };
    }),
    newSources: program.sources
      .filter(({ created }) => created)
      .map((source) => ({ file: source.path, buildFile: buildFileFor(program, source) })),
  };
  return { root: program.workspace.tree.root, changes, skipped: left, files, summary };
}
