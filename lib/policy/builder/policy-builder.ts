import { stringify } from "yaml";
import type { FieldAction } from "../../views/field.ts";
import { SetupError } from "../../wire/errors.ts";
import { buildRoles } from "../build-roles.ts";
import type { PolicySource } from "../policy.ts";
import { PolicyFile } from "../policy-file.ts";
import type { BudgetOptions, ModelOptions, Names, RevealOptions } from "./options.ts";
import { checkReasons, checkTenantScopes, withReasonsRequired } from "./preset-rules.ts";
import { PRESETS, type PresetName } from "./presets.ts";
import { RoleBuilder } from "./role-builder.ts";
import { Section } from "./section.ts";

/** What messages call a built policy. Their line numbers are those of `toYaml()`. */
export const BUILT_POLICY = "built policy";

/** Writes a policy in code. It yields the text of a policy file, so the one loader gives both the same meaning. */
export class PolicyBuilder {
  private readonly document = new Section().assign({ version: 1 });
  private readonly exemptions = new Map<string, Set<string>>();
  private readonly preset: PresetName | undefined;

  constructor(preset?: PresetName) {
    if (preset !== undefined && !Object.hasOwn(PRESETS, preset)) {
      throw new SetupError(`There is no preset "${preset}". Choose one of: ${Object.keys(PRESETS).join(", ")}.`);
    }
    this.preset = preset;
    if (preset) this.budget(PRESETS[preset].budget);
  }

  defaultFieldAction(action: FieldAction): this {
    this.document.assign({ defaultFieldAction: action });
    return this;
  }

  budget(budget: BudgetOptions): this {
    this.document.at("budget").assign(budget);
    return this;
  }

  reveals(settings: RevealOptions): this {
    this.document.at("reveals").assign(settings);
    return this;
  }

  approvals(options: { expireAfterHours?: number }): this {
    this.document.at("approvals").assign(options);
    return this;
  }

  audit(options: {
    retentionDays?: number;
    snapshots?: boolean;
    snapshotFields?: string[];
    sanitise?: string[];
  }): this {
    this.document.at("audit").assign(options);
    return this;
  }

  /** Says what holds for these models whatever the role. It gives no role access to them. */
  model(names: Names, { fields = {}, relations = {}, views = {}, ...rest }: ModelOptions = {}): this {
    for (const name of [names].flat()) {
      const entry = this.document.at("models", name).assign(rest);
      for (const [field, options] of Object.entries(fields)) entry.at("fields", field).assign(options);
      for (const [relation, newName] of Object.entries(relations)) entry.at("relations").set(relation, newName);
      for (const [view, definition] of Object.entries(views)) entry.at("views", view).assign(definition);
    }
    return this;
  }

  /** Adds a role, or adds to one. */
  role(name: string, define: (role: RoleBuilder) => unknown): this {
    const exempted = this.exemptions.get(name) ?? new Set();
    this.exemptions.set(name, exempted);
    define(new RoleBuilder(this.document.at("roles", name), (model) => exempted.add(model)));
    return this;
  }

  /** Throws a `PolicyError` for a faulty form or a broken preset. Names are checked when it meets a database. */
  build(): PolicySource {
    const { preset } = this;
    const document = preset && PRESETS[preset].requireReason ? withReasonsRequired(this.document) : this.document;
    const source = { file: BUILT_POLICY, text: stringify(document, { aliasDuplicateObjects: false, lineWidth: 0 }) };
    const file = new PolicyFile(source);
    buildRoles(file);
    if (preset && PRESETS[preset].requireReason) checkReasons(file, preset);
    if (preset && PRESETS[preset].requireTenantScope) checkTenantScopes(file, preset, this.exemptions);
    file.throwFaults();
    return source;
  }

  /** The policy as the text of a `policy.yaml`. */
  toYaml(): string {
    return this.build().text;
  }
}
