/** One mapping of the policy file while it is being built. It checks nothing: the loader does, as for any file. */
export class Section extends Map<string, unknown> {
  /** The mapping at a path inside this one, made if need be. */
  at(...path: string[]): Section {
    return path.reduce((outer: Section, key) => {
      const known = outer.get(key);
      const inner = known instanceof Section ? known : new Section();
      outer.set(key, inner);
      return inner;
    }, this);
  }

  /** Writes camelCase options under the file's keys. An unknown one is kept, so that it is refused and not ignored. */
  assign(options: object): this {
    for (const [key, value] of Object.entries(options)) {
      if (value !== undefined) this.set(snakeCase(key), structuredClone(value));
    }
    return this;
  }

  copy(): Section {
    return new Section([...this].map(([key, value]) => [key, value instanceof Section ? value.copy() : value]));
  }

  /** The entries of a mapping of names, such as `roles`. */
  entriesUnder(key: string): Section[] {
    return this.has(key) ? [...this.at(key).values()].filter((entry) => entry instanceof Section) : [];
  }
}

function snakeCase(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}
