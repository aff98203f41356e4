import { lineageOf } from "./build-roles.ts";
import { type ModelRule, WILDCARD } from "./document.ts";
import type { Rule } from "./policy.ts";
import type { Path, PolicyFile } from "./policy-file.ts";

/** A setting, and the entry that it came from. */
export interface Found<Value> {
  value: Value;
  rule: Rule;
  path: Path;
  /** The role whose entry it is: the one asked about, or one that it extends. */
  role: string;
}

interface Layer<Entry> {
  entry: Entry;
  path: Path;
  role: string;
}

/**
 * The entries that speak of one thing, strongest first: a named entry before "*", and within each a role before
 * the one that it extends. Taking each key from the first layer that has it is the policy's key-by-key merge.
 */
export class Layers<Entry> {
  private readonly file: PolicyFile;
  private readonly layers: Layer<Entry>[];

  private constructor(file: PolicyFile, layers: Layer<Entry>[]) {
    this.file = file;
    this.layers = layers;
  }

  static forModel(file: PolicyFile, role: string, model: string): Layers<ModelRule> {
    const layers = [model, WILDCARD].flatMap((key) =>
      lineageOf(file, role).flatMap((name) => {
        const entry = file.document.roles?.get(name)?.models?.get(key);
        return entry ? [{ entry, path: ["roles", name, "models", key], role: name }] : [];
      }),
    );
    return new Layers(file, layers);
  }

  /** The strongest entry. */
  top(): Found<Entry> | undefined {
    const layer = this.layers[0];
    return layer && this.found(layer);
  }

  /** Every entry, strongest first. */
  all(): Found<Entry>[] {
    return this.layers.map((layer) => this.found(layer));
  }

  get<Key extends keyof Entry & string>(key: Key): Found<Exclude<Entry[Key], undefined>> | undefined {
    return this.within(key).top();
  }

  within<Key extends keyof Entry & string>(key: Key): Layers<Exclude<Entry[Key], undefined>> {
    return this.descend([key], (entry) => entry[key] as Exclude<Entry[Key], undefined> | undefined);
  }

  /** The entries for one name in a mapping of names, then those for "*". */
  named<Item>(this: Layers<Map<string, Item>>, name: string): Layers<Item> {
    return this.descend([name, WILDCARD], (entries, key) => entries.get(key));
  }

  /** The entries that spell out one name. */
  exactly<Item>(this: Layers<Map<string, Item>>, name: string): Layers<Item> {
    return this.descend([name], (entries, key) => entries.get(key));
  }

  /** Every name in a mapping of names, each with its strongest entry. */
  each<Item>(this: Layers<Map<string, Item>>): [string, Found<Item>][] {
    const names = new Set(this.layers.flatMap((layer) => [...layer.entry.keys()]));
    return [...names].sort().flatMap((name): [string, Found<Item>][] => {
      const found = this.named(name).top();
      return found ? [[name, found]] : [];
    });
  }

  private found({ entry, path, role }: Layer<Entry>): Found<Entry> {
    return { value: entry, rule: this.file.ruleAt(path), path, role };
  }

  private descend<Inner>(keys: string[], pick: (entry: Entry, key: string) => Inner | undefined): Layers<Inner> {
    const layers = keys.flatMap((key) =>
      this.layers.flatMap(({ entry, path, role }) => {
        const inner = pick(entry, key);
        return inner === undefined ? [] : [{ entry: inner, path: [...path, key], role }];
      }),
    );
    return new Layers(this.file, layers);
  }
}
