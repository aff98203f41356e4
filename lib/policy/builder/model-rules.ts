import type { FieldAction } from "../../views/field.ts";
import type { ViewUse } from "../named-views/named-view.ts";
import type {
  HashOptions,
  MaskOptions,
  Names,
  ProtectionOptions,
  RelationOptions,
  RowPolicyOptions,
  WriteOptions,
  WrittenValue,
} from "./options.ts";
import { Section } from "./section.ts";

/** Field names, and then perhaps the options for all of them. */
type Fields<Options> = [Names, ...Names[]] | [Names, ...Names[], Options];

/** One role's rules for one model. A later rule for the same field, scope or row policy replaces the earlier. */
export class ModelRules {
  private readonly entry: Section;
  private readonly exempt: () => void;

  constructor(entry: Section, exempt: () => void) {
    this.entry = entry;
    this.exempt = exempt;
  }

  /** False takes away a model that `"*"` or an extended role gives. */
  allowed(isAllowed: boolean): this {
    this.entry.set("allowed", isAllowed);
    return this;
  }

  allow(...fields: Fields<Pick<ProtectionOptions, "writable">>): this {
    return this.withAction("allow", fields);
  }

  deny(...fields: [Names, ...Names[]]): this {
    return this.withAction("deny", fields);
  }

  mask(...fields: Fields<MaskOptions>): this {
    return this.withAction("mask", fields);
  }

  hash(...fields: Fields<HashOptions>): this {
    return this.withAction("hash", fields);
  }

  redact(...fields: Fields<ProtectionOptions>): this {
    return this.withAction("redact", fields);
  }

  /** Changes a field's options and leaves its action as it is, or as it is inherited. */
  field(names: Names, options: MaskOptions): this {
    for (const name of [names].flat()) this.entry.at("fields", name).assign(options);
    return this;
  }

  relation(names: Names, options: RelationOptions): this {
    for (const name of [names].flat()) this.entry.at("relations", name).assign(options);
    return this;
  }

  /** Null lifts an inherited scope. */
  scope(column: string, value: WrittenValue | null): this {
    // The YAML writer leaves out an undefined value, and the model would go unscoped.
    if (value === undefined) throw new TypeError(`The scope on "${column}" needs a value, or null to lift it.`);
    this.entry.at("scoping").set(column, value);
    return this;
  }

  scopeByTenant(column = "tenant_id"): this {
    return this.scope(column, "principal.tenant_id");
  }

  scopeByUser(column = "user_id"): this {
    return this.scope(column, "principal.user_id");
  }

  /** Tells a preset that this model is meant to have no tenant scope. It lifts none. */
  exemptFromTenantScope(): this {
    this.exempt();
    return this;
  }

  /** A null condition lifts the inherited row policy of that name. */
  rowPolicy(name: string, condition: string | null, options: RowPolicyOptions = {}): this {
    if (condition === undefined) throw new TypeError(`The row policy "${name}" needs a condition, or null to lift it.`);
    const policies = (this.entry.get("row_policies") ?? []) as Section[];
    const others = policies.filter((policy) => policy.get("name") !== name);
    this.entry.set("row_policies", [...others, new Section().assign({ name, condition, ...options })]);
    return this;
  }

  /** Sets the keys of `write_policy` that are given, and no others. */
  writes(options: WriteOptions): this {
    this.entry.at("write_policy").assign(options);
    return this;
  }

  /** Allows create, update and delete, but for those that the options decide otherwise. */
  allowWrites(options: WriteOptions = {}): this {
    return this.writes({ create: "allow", update: "allow", delete: "allow" }).writes(options);
  }

  /** Null lifts an inherited one. */
  autoSet(column: string, value: WrittenValue | null, on?: "create" | "update" | "always"): this {
    this.entry.at("write_policy", "auto_set").set(column, new Section().assign({ value, on }));
    return this;
  }

  /** False takes away what `"*"` or an extended role gives. */
  allowExport(isAllowed = true): this {
    this.entry.set("export", isAllowed);
    return this;
  }

  /** The named views that the role gets when it asks for none. */
  views(views: Partial<Record<ViewUse, string>>): this {
    this.entry.at("views").assign(views);
    return this;
  }

  private withAction(action: FieldAction, given: (Names | object)[]): this {
    const last = given.at(-1);
    const options = typeof last === "object" && !Array.isArray(last) ? last : undefined;
    const names = (options ? given.slice(0, -1) : given).flat();
    if (!names.every((name) => typeof name === "string")) {
      throw new TypeError(`${action}() takes the names of fields, and then any options.`);
    }
    for (const name of names) this.entry.at("fields").set(name, new Section().assign({ action, ...options }));
    return this;
  }
}
