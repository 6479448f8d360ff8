import type { FileRole } from "./tree.js";

const extensions: Readonly<Record<Exclude<FileRole, "other">, string>> = {
  source: "c cc cp cpp cxx c++ cu ino pde",
  header: "h hh hp hpp hxx h++ cuh inl ipp tpp tcc txx",
  grammar: "y yy ypp yxx y++ l ll lpp lxx l++ lex",
  assembly: "s sx asm nasm a51 a66 a166 a251 s03 s26 s34 s43 s51 s79 s82 s87 s90 src",
  "linker-script": "ld lds ldscript x icf sct scat scf xcl lkr lkf gld lcf lsl prm cmd def ver",
};

const roles = new Map(
  Object.entries(extensions).flatMap(([role, list]) =>
    list.split(" ").map((name) => [name, role as FileRole] as const),
  ),
);

/** Most .map files are a linker's output, which names every symbol. These are its input. */
const versionScript = /(^|\/)(lib[^/]*|[^/]*(version|export|symbol)[^/]*)\.map$/i;

export function roleOf(path: string): FileRole {
  const dot = path.lastIndexOf(".");
  const name = path.lastIndexOf("/") + 1;
  // Names that open with a dot are tools' notes: Kbuild's .main.o.cmd, macOS's ._main.c, an editor's .#main.c.
  if (dot <= name || path[name] === ".") return "other";
  const extension = path.slice(dot + 1).toLowerCase();
  if (extension === "map") return versionScript.test(path) ? "linker-script" : "other";
  if ((extension === "s" || extension === "in") && /\.lds?\.\w+$/i.test(path)) return "linker-script";
  return roles.get(extension) ?? "other";
}
