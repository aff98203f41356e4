/** A definition or a sample that no model can be built from. */
export class DefinitionError extends Error {
  override readonly name = "DefinitionError";
  readonly path: readonly string[];

  constructor(path: readonly string[], problem: string) {
    super(path.length > 0 ? `At "${path.join(".")}": ${problem}` : problem);
    this.path = path;
  }
}
