import { posix } from "node:path";
import type { Plan } from "../engine/plan.js";
import type { Session } from "../engine/session.js";
import { remember } from "../program/cache.js";
import { unitsSeeing } from "../program/includes.js";
import type { Program } from "../program/program.js";
import { Comparison, type Definers, type Fault } from "./comparison.js";
import type { Compiled, Compiler } from "./compiler.js";
import { valueDifference } from "./difference.js";
import { type UnitLink, unitLinksOf } from "./links.js";
import { sourceName } from "./names.js";
import type { Held, Objects } from "./resolution.js";
import { modelFor, type Unit, unitsOf } from "./units.js";

/** What the compiler makes of a plan. */
export interface Examination {
  readonly faults: readonly Fault[];
  readonly comparison: Comparison;
  /** The units that read a changed file, and were compiled both before and after. */
  readonly compiled: readonly Unit[];
  /** Whether any affected unit compiled, even to an object that cannot be read. */
  readonly isTested: boolean;
  readonly links: readonly UnitLink[];
  /** Sources that are affected or linked with affected ones, and have no object, each with the cause. */
  readonly unproved: ReadonlyMap<string, string>;
  /** Changed files that no compiled unit reads. */
  readonly unread: readonly string[];
  /** Variables that differ only in holding the number of a line that has moved. */
  readonly renumbered: readonly string[];
}

const objectsIn = (results: ReadonlyMap<Unit, Compiled>): Objects =>
  new Map([...results].flatMap(([unit, result]) => (result.status === "object" ? [[unit, result.object]] : [])));

const compiles = ({ status }: Compiled): boolean => status === "object" || status === "opaque";

/** The line that says most about why a compiler failed. */
function headlineOf(output: string): string {
  const lines = output.trim().split(/\r?\n/);
  return lines.find((line) => /\berror\b/i.test(line)) ?? lines[0]!;
}

function compileFault(unit: Unit, output: string): Fault {
  const headline = headlineOf(output);
  const key = `${unit.source} ${headline.replace(/:\d+/g, "")}`;
  return { key, message: `${unit.source} would not compile: ${headline}`, output, units: [unit] };
}

/** The names of the yacc and lex files that a source was made from. It goes stale when one of them changes. */
function grammarsBehind(text: string): string[] {
  const marks = text.matchAll(/^# ?line \d+ "([^"\n]+\.(?:[yl]|yy|ll|[yl]pp))"/gm);
  return [...new Set([...marks].map(([, name]) => name!.split(/[\\/]/).at(-1)!))];
}

/** Examines any number of plans of one tree. */
export class Examiner {
  readonly #units: readonly Unit[];
  readonly #links: readonly UnitLink[];
  readonly #definers: Definers;
  readonly #grammars: ReadonlyMap<string, readonly string[]>;
  /** For a unit that the preprocessor cannot read, the changed files that it seems to include. */
  readonly #guesses = new Map<Unit, Set<string>>();
  readonly #newUnits = new Map<string, Unit>();

  private constructor(
    program: Program,
    private readonly compiler: Compiler,
  ) {
    this.#units = unitsOf(program.build);
    this.#links = unitLinksOf(program, this.#units);
    this.#grammars = new Map(
      this.#units.map(({ source }) => [source, grammarsBehind(program.file(source)?.text ?? "")]),
    );
    this.#definers = new Map(
      program.files.map(({ path, declarations }) => [
        path,
        new Set(declarations.filter(({ role }) => role !== "declaration").map(({ name }) => name)),
      ]),
    );
  }

  static async of(session: Session, plan: Plan, compiler: Compiler): Promise<Examiner> {
    const program = session.original();
    const examiner = new Examiner(program, compiler);
    const unscanned = await compiler.scan(examiner.#units);
    for (const file of unscanned.length > 0 ? plan.files.flatMap(({ path }) => program.file(path) ?? []) : []) {
      const seers = new Set(unitsSeeing(program, file).map(({ path }) => path));
      for (const unit of unscanned.filter(({ source }) => seers.has(source)))
        remember(examiner.#guesses, unit, () => new Set()).add(file.path);
    }
    return examiner;
  }

  /** Whether a plan has a fault that another had. It compiles as little as it can. */
  async shows(plan: Plan, { key, units }: Fault): Promise<boolean> {
    if (!units) return (await this.examine(plan)).faults.some((fault) => fault.key === key);
    const present = units.filter(({ model, source }) => !model || plan.files.some(({ path }) => path === source));
    const results = await this.compiler.compile(present, plan.files);
    return [...results].some(
      ([unit, result]) => result.status === "error" && compileFault(unit, result.message).key === key,
    );
  }

  async examine(plan: Plan): Promise<Examination> {
    const { files } = plan;
    const affected = new Set(this.#units.filter((unit) => this.#isAffected(unit, plan)));
    const links = this.#links.filter(({ sure, optional, partners }) =>
      [...sure, ...optional, ...(sure.length > 1 ? partners : [])].some((unit) => affected.has(unit)),
    );
    const involved = new Set([
      ...affected,
      ...links.flatMap((link) => [...link.sure, ...link.optional, ...link.partners]),
    ]);
    const originals = await this.compiler.compile([...involved], []);
    for (const unit of involved) {
      const grammar = files.find(({ path }) => this.#grammars.get(unit.source)?.includes(posix.basename(path)));
      if (grammar) originals.set(unit, { status: "unproved", message: `it must be made again from ${grammar.path}` });
    }
    const sound = [...affected].filter((unit) => compiles(originals.get(unit)!));
    const added = this.#added(plan, sound);
    const changed = await this.compiler.compile([...sound, ...added], files);

    const results = new Map([...originals, ...changed]);
    const after = objectsIn(results);
    const before = new Map([...objectsIn(originals)].filter(([unit]) => after.has(unit)));
    const comparison = new Comparison(plan, before, after, this.#definers);
    const errors = [...changed].flatMap(([unit, result]) =>
      result.status === "error" ? compileFault(unit, result.message) : [],
    );
    if (errors.length === 0) {
      for (const link of links) comparison.checkLink(link, added);
      for (const unit of affected) comparison.checkUnit(unit, links);
    }
    const renumbered = await this.#renumbered([...comparison.faults.values()], plan);

    const compiled = [...changed.keys()].filter((unit) => changed.get(unit)!.status === "object");
    const tested = [...changed.keys()].filter((unit) => compiles(changed.get(unit)!));
    const read = new Set(tested.flatMap((unit) => this.compiler.changesIn(unit, files)));
    return {
      faults: [...errors, ...[...comparison.faults.values()].filter((fault) => !renumbered.includes(fault))],
      ...{ comparison, compiled, links, isTested: tested.length > 0 },
      unproved: new Map(
        [...results].flatMap(([{ source }, result]) =>
          result.status === "object" ? [] : [[source, headlineOf(result.message)]],
        ),
      ),
      unread: files.filter((file) => !read.has(file)).map(({ path }) => path),
      renumbered: renumbered.map(({ symbol }) => sourceName(symbol!)),
    };
  }

  #isAffected(unit: Unit, { files }: Plan): boolean {
    return (
      this.compiler.changesIn(unit, files).length > 0 || files.some(({ path }) => this.#guesses.get(unit)?.has(path))
    );
  }

  #added({ summary }: Plan, affected: readonly Unit[]): Unit[] {
    return summary.newSources.flatMap(({ file }) => {
      const model = modelFor(file, affected);
      return model ? remember(this.#newUnits, file, () => ({ source: file, command: model.command, model })) : [];
    });
  }

  /** The differences in value that go away when `__LINE__` is held still. */
  async #renumbered(faults: readonly Fault[], { files }: Plan): Promise<Fault[]> {
    const suspects = faults.filter(({ pair }) => pair && valueDifference(...pair));
    if (suspects.length === 0) return [];
    const side = async (index: 0 | 1): Promise<Objects> => {
      const units = new Set(suspects.map(({ pair }) => pair![index].unit));
      return objectsIn(await this.compiler.compile([...units], index === 0 ? [] : files, true));
    };
    const again = ({ unit, definition: { name } }: Held, objects: Objects): Held | undefined => {
      const definition = objects.get(unit)?.globals.get(name) ?? objects.get(unit)?.statics.get(sourceName(name));
      return definition && { unit, definition };
    };
    const [before, after] = [await side(0), await side(1)];
    return suspects.filter(({ pair }) => {
      const [was, is] = [again(pair![0], before), again(pair![1], after)];
      return was && is && !valueDifference(was, is);
    });
  }
}
