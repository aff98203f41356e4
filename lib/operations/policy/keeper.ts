import type { Catalogue } from "../../policy/catalogue.ts";
import { loadPolicy } from "../../policy/load-policy.ts";
import type { ProjectCode } from "../../policy/model-code.ts";
import type { Policy, PolicySource } from "../../policy/policy.ts";
import type { ReloadFault } from "../../wire/policy-history.ts";

/** Holds the policy in force, and what it takes to check another. */
export class PolicyKeeper {
  private readonly code: ProjectCode | undefined;
  private catalogue: Catalogue;
  private policy: Policy;
  private reloadFault: ReloadFault | undefined;

  constructor(source: PolicySource, catalogue: Catalogue, code: ProjectCode | undefined) {
    this.catalogue = catalogue;
    this.code = code;
    this.policy = this.load(source);
  }

  current(): Policy {
    return this.policy;
  }

  /** A draft or another version, over the same tables and code. It is not put in force. Throws a `PolicyError`. */
  load(source: PolicySource, catalogue: Catalogue = this.catalogue): Policy {
    return loadPolicy(source, catalogue, this.code);
  }

  /** Requests that are under way finish under the version that they began with. */
  replace(policy: Policy, catalogue: Catalogue): void {
    this.policy = policy;
    this.catalogue = catalogue;
    this.reloadFault = undefined;
  }

  fault(): ReloadFault | undefined {
    return this.reloadFault;
  }

  noteFault(message: string): void {
    this.reloadFault = { message, since: this.reloadFault?.since ?? new Date().toISOString() };
  }
}
