import { builtIns } from "../../engine/built-ins.js";
import { series } from "../../report/wording.js";
import { didYouMean } from "../../source/suggest.js";
import { UserError } from "../../source/user-error.js";
import type { Invocation } from "../arguments.js";
import { commandNames, commands, type Flag, flagTable } from "../flags.js";
import { print } from "../terminal.js";

const spellings = (name: string, { short }: Flag): string[] => [`--${name}`, ...(short ? [`-${short}`] : [])];

/** The words to offer as a flag's value. With none, the shell offers files. */
function choicesOf(name: string, { value }: Flag): readonly string[] {
  if (name === "transform") return builtIns.map((builtIn) => builtIn.name);
  return typeof value === "object" ? value : [];
}

function bash(): string {
  const values = [...flagTable]
    .filter(([, { value }]) => value)
    .map(([name, flag]) => `    ${spellings(name, flag).join("|")}) offers="${choicesOf(name, flag).join(" ")}" ;;`);
  const flags = commandNames.map((command) => {
    const own = [...flagTable].filter(([, flag]) => flag.commands.includes(command));
    return `        ${command}) offers="${own.map(([name]) => `--${name}`).join(" ")}" ;;`;
  });
  return `_onedef() {
  local typed=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]} command=diff offers= word
  for word in "\${COMP_WORDS[@]:1:$((COMP_CWORD - 1))}"; do
    case $word in ${commandNames.join("|")}) command=$word; break ;; esac
  done
  case $previous in
${values.join("\n")}
    completion) offers="${Object.keys(scripts).join(" ")}" ;;
    *)
      if [[ $typed == -* ]]; then
        case $command in
${flags.join("\n")}
        esac
      elif ((COMP_CWORD == 1)); then
        offers="${commandNames.join(" ")}"
      fi ;;
  esac
  COMPREPLY=($(compgen -W "$offers" -- "$typed"))
}
complete -o default -F _onedef onedef
`;
}

const zsh = (): string => `autoload -U +X bashcompinit && bashcompinit\n${bash()}`;

function fish(): string {
  const offers = Object.entries(commands).map(
    ([name, { summary }]) => `-n __fish_use_subcommand -a ${name} -d "${summary}"`,
  );
  for (const [name, flag] of flagTable) {
    const choices = choicesOf(name, flag).join(" ");
    const takes = typeof flag.value === "object" ? " -x" : flag.value ? " -r" : "";
    offers.push(
      `-l ${name}${flag.short ? ` -s ${flag.short}` : ""}${takes}${choices && ` -a "${choices}"`} -d "${flag.summary}"`,
    );
  }
  return offers.map((offer) => `complete -c onedef ${offer}\n`).join("");
}

const scripts: Readonly<Record<string, () => string>> = { bash, zsh, fish };

export async function run({ operands: [shell = ""] }: Invocation): Promise<void> {
  const shells = Object.keys(scripts);
  if (!shells.includes(shell)) {
    throw new UserError(`completion takes a shell: ${series(shells, "or")}.${didYouMean(shell, shells)}`);
  }
  await print(scripts[shell]!());
}
