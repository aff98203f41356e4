import { DEFAULT_BUDGET, DEFAULT_RATE_LIMIT } from "./budget.ts";
import type { RoleEntry } from "./document.ts";
import { didYouMean } from "./nearest-name.ts";
import type { Role } from "./policy.ts";
import type { PolicyFile } from "./policy-file.ts";
import { DEFAULT_REVEAL_SETTINGS } from "./reveal-settings.ts";

// A role's name travels in a header and a cookie.
const ROLE_NAME = /^\w[\w.:-]*( [\w.:-]+)*$/;

export function buildRoles(file: PolicyFile): Map<string, Role> {
  const entries = file.document.roles ?? new Map<string, RoleEntry>();
  if (entries.size === 0) file.fault(["roles"], "The policy needs at least one role.");
  const roles = new Map<string, Role>();
  for (const [name, entry] of entries) {
    const lineage = lineageOf(file, name);
    const inherited = lineage.flatMap((ancestor) => entries.get(ancestor) ?? []);
    if (!ROLE_NAME.test(name)) file.fault(["roles", name], "Use letters, digits, spaces and _ . : - in a role's name.");
    if (entry.extends !== undefined && !entries.has(entry.extends)) {
      const others = [...entries.keys()].filter((other) => other !== name);
      file.fault(
        ["roles", name, "extends"],
        `There is no role "${entry.extends}".${didYouMean(entry.extends, others)}`,
      );
    } else if (inherited.at(-1)?.extends === name) {
      file.fault(
        ["roles", name, "extends"],
        `These roles extend one another in a circle: ${[...lineage, name].join(" → ")}.`,
      );
    }
    roles.set(name, {
      name,
      description: entry.description,
      extends: entry.extends,
      rule: file.ruleAt(["roles", name]),
      console: inherited.find((ancestor) => ancestor.console)?.console ?? [],
      tools: inherited.find((ancestor) => ancestor.tools)?.tools ?? [],
      rateLimit: inherited.find((ancestor) => ancestor.rate_limit)?.rate_limit ?? DEFAULT_RATE_LIMIT,
      requiresTotp: inherited.find((ancestor) => ancestor.require_totp !== undefined)?.require_totp ?? false,
      reveals: Object.assign(
        {},
        DEFAULT_REVEAL_SETTINGS,
        file.document.reveals,
        ...inherited.map((ancestor) => ancestor.reveals).reverse(),
      ),
      budget: Object.assign(
        {},
        DEFAULT_BUDGET,
        file.document.budget,
        ...inherited.map((ancestor) => ancestor.budget).reverse(),
      ),
    });
  }
  return roles;
}

/** The role, then the one that it extends, and so on. */
export function lineageOf(file: PolicyFile, role: string): string[] {
  const lineage: string[] = [];
  for (let name: string | undefined = role; name !== undefined && !lineage.includes(name); ) {
    lineage.push(name);
    name = file.document.roles?.get(name)?.extends;
  }
  return lineage;
}
