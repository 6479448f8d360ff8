import type { Revision } from "../engine/options.js";
import type { Plan } from "../engine/plan.js";
import type { Session } from "../engine/session.js";

const revisions = new WeakMap<Plan, Revision>();

/** A session whose plans all build on what was decided for `earlier`, so that review, proof and commits add up. */
export function continuing(session: Session, earlier?: Plan): Session {
  const base = (earlier && revisions.get(earlier)) ?? {};
  return {
    tree: session.tree,
    build: session.build,
    transforms: session.transforms,
    original: () => session.original(),
    plan(further = {}) {
      const revision = {
        ...further,
        withdrawn: new Map([...(base.withdrawn ?? []), ...(further.withdrawn ?? [])]),
        owners: { ...base.owners, ...further.owners },
      };
      const plan = session.plan(revision);
      revisions.set(plan, revision);
      return plan;
    },
  };
}
