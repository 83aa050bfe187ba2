/** A fault in what the user supplied. Its message names the cause and the way out, and is shown as it is. */
export class InputError extends Error {
  override name = "InputError";
  /** The type of a node that would cure the fault if it were inserted before the failing one. */
  readonly insertNode: string | undefined;

  constructor(message: string, options: { insertNode?: string } = {}) {
    super(message);
    this.insertNode = options.insertNode;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
