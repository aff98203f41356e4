import type { Principal } from "../wire/viewer.ts";

function person(mailbox: string, tenant: string | null, ...roles: string[]): Principal {
  const email = `${mailbox}@example.com`;
  return { user_id: email, email, tenant_id: tenant, roles, metadata: {} };
}

export const DEMO_PEOPLE = {
  admin: person("admin", null, "admin", "analyst", "auditor"),
  support: person("support", "alder", "support"),
  lead: person("lead", "alder", "lead"),
  finance: person("finance", "alder", "finance"),
  analyst: person("analyst", null, "analyst"),
  auditor: person("auditor", null, "auditor"),
  birchSupport: person("birch.support", "birch", "support"),
  // A program's account, for `louver token create`.
  agent: person("agent", "alder", "agent"),
};

/** Whom each role's one-click sign-in stands for. */
export const DEMO_USERS = (["admin", "support", "lead", "finance", "analyst", "auditor"] as const).map((role) => ({
  role,
  email: DEMO_PEOPLE[role].email,
}));
