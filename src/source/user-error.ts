/** A fault in what the user gave us. Its message is one line, and is shown without a stack trace. */
export class UserError extends Error {
  override name = "UserError";
}
