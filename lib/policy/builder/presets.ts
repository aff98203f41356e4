import type { BudgetOptions } from "./options.ts";

/** No preset turns a write on: as in the file, writes are off until a model allows them. */
export interface Preset {
  readonly budget: Readonly<BudgetOptions>;
  /** Every model of every role must be scoped by `principal.tenant_id`, or be exempted. */
  readonly requireTenantScope: boolean;
  /** Every write needs a reason. */
  readonly requireReason: boolean;
}

export type PresetName = "production" | "internal" | "development";

export const PRESETS: Readonly<Record<PresetName, Preset>> = {
  production: {
    budget: { maxRows: 100, maxIncludeDepth: 1, statementTimeoutMs: 2000 },
    requireTenantScope: true,
    requireReason: true,
  },
  internal: {
    budget: { maxRows: 500, maxIncludeDepth: 2, statementTimeoutMs: 5000 },
    requireTenantScope: false,
    requireReason: true,
  },
  development: {
    budget: { maxRows: 1000, maxIncludeDepth: 3, statementTimeoutMs: 10_000 },
    requireTenantScope: false,
    requireReason: false,
  },
};
