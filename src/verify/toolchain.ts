import { execFile } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { remember } from "../program/cache.js";
import type { Workplace } from "./workplace.js";

export interface ToolResult {
  readonly ok: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

/** Whose flags a compiler takes, or why it cannot be used. */
export type Family = "gcc" | "sdcc" | { readonly objection: string };

const environment = (): NodeJS.ProcessEnv => ({
  ...process.env,
  LC_ALL: "C",
  // ccache and distcc can also go by the compiler's own name.
  CCACHE_DISABLE: "1",
  DISTCC_HOSTS: "localhost",
  DEPENDENCIES_OUTPUT: undefined,
  SUNPRO_DEPENDENCIES: undefined,
});

/** The names that a compiler's own readelf may have, the likeliest first. */
export function readelfNames(compiler: string): string[] {
  const [, prefix = "", driver = "", version = ""] =
    /^(.*?)(clang(?:\+\+)?|g?cc|[cg]\+\+)(-[\d.]+)?(?:-\w+)?(?:\.exe)?$/i.exec(compiler) ?? [];
  const own = driver.startsWith("clang") ? `${prefix}llvm-readelf${version}` : `${prefix}readelf`;
  // Any readelf reads any ELF file, so the host's will do where the toolchain has none.
  return [...new Set([own, path.basename(own), "readelf", "llvm-readelf"])];
}

/** Runs compilers and binutils, so many at a time, and never through a shell. */
export class Toolchain {
  readonly #waiting: (() => void)[] = [];
  readonly #families = new Map<string, Promise<Family>>();
  readonly #readers = new Map<string, Promise<string | undefined>>();
  readonly #environment = environment();
  #free: number;

  constructor(
    private readonly workplace: Workplace,
    jobs: number,
  ) {
    this.#free = jobs;
  }

  async run(tool: string, args: readonly string[], cwd = this.workplace.folder): Promise<ToolResult> {
    if (this.#free-- <= 0) await new Promise<void>((resolve) => this.#waiting.push(resolve));
    try {
      const { signal } = this.workplace;
      signal.throwIfAborted();
      const result = await new Promise<ToolResult>((resolve) => {
        const options = { cwd, env: { ...this.#environment, PWD: cwd }, maxBuffer: Infinity };
        const child = execFile(tool, args, options, (error, stdout, stderr) => {
          signal.removeEventListener("abort", stop);
          const cause =
            error?.code === "ENOENT" ? `${tool} was not found` : `${tool} failed (${error?.signal ?? error?.code})`;
          resolve({ ok: !error, stdout, stderr: stderr || (error ? cause : "") });
        });
        const stop = (): boolean => child.kill();
        signal.addEventListener("abort", stop);
        child.stdin?.end();
      });
      signal.throwIfAborted();
      return result;
    } finally {
      this.#free++;
      this.#waiting.pop()?.();
    }
  }

  /** A compiler of another kind would read our flags as something else. */
  familyOf(compiler: string): Promise<Family> {
    return remember(this.#families, compiler, async () => {
      const probe = path.join(this.workplace.folder, "probe.c");
      if (!fs.existsSync(probe)) fs.writeFileSync(probe, "");
      const { stdout, stderr } = await this.run(compiler, ["-dM", "-E", probe]);
      if (/#define (?:__GNUC__|__clang__) /.test(stdout)) return "gcc";
      if (/#define __SDCC /.test(stdout)) return "sdcc";
      if (stderr.endsWith("was not found")) return { objection: stderr };
      return { objection: `${compiler} does not take GCC's flags: use --verify-command` };
    });
  }

  readelfFor(compiler: string): Promise<string | undefined> {
    return remember(this.#readers, compiler, async () => {
      for (const name of readelfNames(compiler)) if ((await this.run(name, ["--version"])).ok) return name;
      return undefined;
    });
  }
}
