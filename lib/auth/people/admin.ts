// What someone with the people section may do to whom. Every operation and every link asks here.
import type { Session } from "../../db/database.ts";
import type { RunContext, Services } from "../../operations/context.ts";
import { isKnownTo } from "../../operations/preview/choose-actor.ts";
import { tenantOf } from "../../operations/preview/under-preview.ts";
import type { Policy } from "../../policy/policy.ts";
import { staysInTenant } from "../../policy/stays-in-tenant.ts";
import { LouverError } from "../../wire/errors.ts";
import type { Grantable, PersonAccess } from "../../wire/people.ts";
import type { Principal } from "../../wire/viewer.ts";
import { findUser } from "../find-users.ts";
import { needsTenant } from "../first-user.ts";
import type { User } from "../user.ts";

export class Admin {
  readonly principal: Principal;
  readonly role: string;
  private readonly policy: Policy;
  private readonly grants = new Map<string, boolean>();

  constructor(policy: Policy, principal: Principal, role: string) {
    this.policy = policy;
    this.principal = principal;
    this.role = role;
  }

  /** The caller of a read. In a preview, they are held to the previewed tenant. */
  static reading(context: RunContext): Admin {
    return new Admin(context.policy, { ...context.principal, tenant_id: tenantOf(context) }, context.role);
  }

  /** As the account stands now. Null once it is disabled, or has lost the role or the role its section. */
  static async find(services: Services, session: Session, email: string, role: string): Promise<Admin | null> {
    const policy = services.currentPolicy();
    const user = await findUser(services.database, email, session);
    if (!user || user.disabled || !user.principal.roles.includes(role)) return null;
    return policy.roles.get(role)?.console.includes("people") ? new Admin(policy, user.principal, role) : null;
  }

  get tenant(): string | null {
    return this.principal.tenant_id;
  }

  knows(tenant: string | null): boolean {
    return isKnownTo(this.principal, { ...this.principal, tenant_id: tenant });
  }

  is({ email }: User): boolean {
    return email === this.principal.email;
  }

  mayGrant(name: string): boolean {
    const role = this.policy.roles.get(name);
    if (!role || this.tenant === null) return role !== undefined;
    const may = this.grants.get(name) ?? staysInTenant(this.policy, role, this.principal.roles);
    this.grants.set(name, may);
    return may;
  }

  /** Whoever can reset an account can act as it, so they must be able to grant all that it has. */
  manages({ roles, tenant }: Pick<PersonAccess, "roles" | "tenant">): boolean {
    // A role that has left the policy gives nothing.
    return this.knows(tenant) && roles.every((role) => !this.policy.roles.has(role) || this.mayGrant(role));
  }

  /** Of a person whom they know. Null if they may change them. */
  whyLocked(user: User): string | null {
    if (this.is(user)) return "Nobody changes their own access. Ask another admin.";
    if (this.manages({ roles: user.principal.roles, tenant: user.principal.tenant_id })) return null;
    return `${user.email} holds a role that reaches beyond your tenant, so only an admin who could grant it can change them.`;
  }

  assertMayChange(user: User): void {
    const why = this.whyLocked(user);
    if (why) throw new LouverError("FORBIDDEN", why);
  }

  /** Sign-ins and tokens, which unlike access may be one's own. */
  assertMayTend(user: User): void {
    if (!this.is(user)) this.assertMayChange(user);
  }

  grantable(): Grantable {
    const roles = [...this.policy.roles.values()].filter(({ name }) => this.mayGrant(name));
    return {
      tenant: this.tenant,
      roles: roles.map(({ name, description }) => ({
        name,
        description,
        needs_tenant: needsTenant(this.policy, name),
      })),
    };
  }
}
