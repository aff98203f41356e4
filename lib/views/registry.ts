import * as z from "zod";

type Modules = Readonly<Record<string, object>>;
type ModelKind = "object" | "union" | "intersection" | "lazy" | "pipe" | "readonly";
type LastPart<Name> = Name extends `${string}.${infer Rest}` ? LastPart<Rest> : Name;

type EntryOf<Module extends string, Name, Value> = Value extends z.ZodType & { _zod: { def: { type: infer Kind } } }
  ? [Extract<Kind, ModelKind>] extends [never]
    ? never
    : { name: (Name extends "default" ? LastPart<Module> : Name) | `${Module}.${Name & string}`; model: Value }
  : never;

type EntriesOf<Given extends Modules> = string extends keyof Given
  ? { name: string; model: z.ZodType }
  : {
      [Module in keyof Given & string]: {
        [Name in keyof Given[Module]]: EntryOf<Module, Name, Given[Module][Name]>;
      }[keyof Given[Module]];
    }[keyof Given & string];

type ModelNamed<Entry, Name> = Entry extends { name: infer Names; model: infer Model }
  ? Name extends Names
    ? Model
    : never
  : never;

export interface RegistryEntry {
  name: string;
  qualifiedName: string;
  model: z.ZodType;
}

export interface ModelRegistry<Entry extends { name: unknown } = { name: string; model: z.ZodType }> {
  /** Every model, in order of qualified name. */
  readonly entries: readonly RegistryEntry[];
  /** Throws a `RegistryError` when the name is unknown or ambiguous. */
  get<Name extends Entry["name"] & string>(name: Name): ModelNamed<Entry, Name>;
  /** For a name known only at run time: undefined when it is unknown. An ambiguous one still throws. */
  find(name: string): z.ZodType | undefined;
  /** Each short name that stands for different models, with their qualified names. */
  ambiguities(): Map<string, string[]>;
}

export class RegistryError extends Error {
  override readonly name = "RegistryError";
}

/** Collects the models that modules export. A model's qualified name is `module.Export`. */
export function createRegistry<Given extends Modules>(modules: Given): ModelRegistry<EntriesOf<Given>> {
  const entries = Object.entries(modules)
    .flatMap(([module, exports]) => entriesOf(module, exports))
    .sort((left, right) => (left.qualifiedName < right.qualifiedName ? -1 : 1));

  const matching = (name: string): RegistryEntry[] => {
    const exact = entries.filter((entry) => entry.qualifiedName === name);
    return exact.length > 0 ? exact : entries.filter((entry) => entry.name === name);
  };
  const find = (name: string): z.ZodType | undefined => {
    const found = matching(name);
    if (!isAmbiguous(found)) return found[0]?.model;
    throw new RegistryError(`The model name "${name}" is ambiguous. Use one of: ${namesOf(found).join(", ")}.`);
  };
  const registry: ModelRegistry = {
    entries,
    find,
    get<Name extends string>(name: Name): ModelNamed<{ name: string; model: z.ZodType }, Name> {
      const model = find(name);
      if (model) return model as never;
      throw new RegistryError(`No model is named "${name}". Known models: ${namesOf(entries).join(", ") || "none"}.`);
    },
    ambiguities: () =>
      new Map(entries.flatMap(({ name }) => (isAmbiguous(matching(name)) ? [[name, namesOf(matching(name))]] : []))),
  };
  return registry as unknown as ModelRegistry<EntriesOf<Given>>;
}

function entriesOf(module: string, exports: object): RegistryEntry[] {
  if (typeof exports !== "object" || exports === null || exports instanceof z.ZodType || exports instanceof Promise) {
    throw new RegistryError(`"${module}" is not a module. Give what \`import * as name\` or \`await import()\` gives.`);
  }
  return Object.entries(exports).flatMap(([name, model]: [string, unknown]) => {
    if (!(model instanceof z.ZodType) || !describesObject(model, new Set())) return [];
    const shortName = name === "default" ? module.slice(module.lastIndexOf(".") + 1) : name;
    return [{ name: shortName, qualifiedName: `${module}.${name}`, model }];
  });
}

/** Tells a model from a shared field schema, such as an exported enum. */
function describesObject(schema: z.core.$ZodType, seen: Set<z.core.$ZodType>): boolean {
  if (seen.has(schema)) return false;
  seen.add(schema);
  const { def } = (schema as z.core.$ZodTypes)._zod;
  const anyOf = (...parts: z.core.$ZodType[]): boolean => parts.some((part) => describesObject(part, seen));
  if (def.type === "union") return anyOf(...def.options);
  if (def.type === "intersection") return anyOf(def.left, def.right);
  if (def.type === "pipe") return anyOf(def.in, def.out);
  if (def.type === "lazy") return anyOf((schema as z.core.$ZodLazy)._zod.innerType);
  return def.type === "readonly" ? anyOf(def.innerType) : def.type === "object";
}

/** One model that an index module exports again is not ambiguous. */
function isAmbiguous(found: readonly RegistryEntry[]): boolean {
  return new Set(found.map((entry) => entry.model)).size > 1;
}

function namesOf(entries: readonly RegistryEntry[]): string[] {
  return entries.map((entry) => entry.qualifiedName);
}
