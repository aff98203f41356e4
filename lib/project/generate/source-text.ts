// Names and descriptions come from a database, so they reach generated code only through these.

export function literal(value: unknown): string {
  return JSON.stringify(value);
}

/** Written plainly, `__proto__` would set the object's prototype. */
export function objectSource(entries: [key: string, source: string][]): string {
  const lines = entries.map(
    ([key, source]) => `${key === "__proto__" ? `[${literal(key)}]` : literal(key)}: ${source}`,
  );
  return lines.length === 0 ? "{}" : `{\n${lines.join(",\n")}}`;
}

/** As Zod's `omit` and `partial` take their keys. */
export function maskSource(keys: string[]): string {
  return objectSource(keys.map((key) => [key, "true"])).replaceAll("\n", " ");
}

export function unionSource(options: string[]): string {
  const distinct = [...new Set(options)];
  return distinct.length > 1 ? `z.union([${distinct.join(", ")}])` : (distinct[0] ?? "z.never()");
}

export function wordsOf(name: string): string[] {
  const spaced = name.normalize("NFC").replace(/(\p{Ll}|\d)(\p{Lu})/gu, "$1 $2");
  return spaced.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

export function pascalCase(name: string): string {
  return wordsOf(name)
    .map((word) => word.replace(/^./u, (first) => first.toUpperCase()))
    .join("");
}

/** For the names of tools and their parameters, which chat models' providers want in ASCII. It may be empty. */
export function snakeCase(name: string): string {
  return wordsOf(name)
    .map((word) => word.normalize("NFKD").replace(/[^a-z0-9]/g, ""))
    .filter(Boolean)
    .join("_");
}

/** The first of `name`, `name2`, `name3`… that is free, which it then takes. */
export function claimName(taken: Set<string>, name: string): string {
  let claimed = name;
  for (let number = 2; taken.has(claimed); number += 1) claimed = `${name}${number}`;
  taken.add(claimed);
  return claimed;
}
