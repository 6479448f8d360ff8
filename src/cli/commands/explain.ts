import { renderExplanation } from "../../report/explanation.js";
import { prefixFrom } from "../../report/findings.js";
import { UserError } from "../../source/user-error.js";
import type { Invocation } from "../arguments.js";
import { open } from "../open.js";
import { targetOf } from "../target.js";
import { clearProgress, print } from "../terminal.js";

export async function run(invocation: Invocation): Promise<void> {
  const [symbol, ...operands] = invocation.operands;
  if (!symbol) throw new UserError("explain needs a symbol: onedef explain SYMBOL [ROOT].");
  const { session } = await open(invocation, targetOf({ ...invocation, operands }));
  const plan = session.plan();
  const explanation = renderExplanation(session.original(), plan, symbol, prefixFrom(process.cwd(), plan.root));
  clearProgress();
  await print(explanation);
}
