import type { Catalogue } from "../../policy/catalogue.ts";
import { loadPolicy } from "../../policy/load-policy.ts";
import type { ProjectCode } from "../../policy/model-code.ts";
import type { Policy, PolicySource } from "../../policy/policy.ts";

/** Holds the policy in force, and what it takes to check another. */
export class PolicyKeeper {
  private readonly catalogue: Catalogue;
  private readonly code: ProjectCode | undefined;
  private policy: Policy;

  constructor(source: PolicySource, catalogue: Catalogue, code: ProjectCode | undefined) {
    this.catalogue = catalogue;
    this.code = code;
    this.policy = this.load(source);
  }

  current(): Policy {
    return this.policy;
  }

  /** A draft or an old version, over the same tables and code. It is not put in force. Throws a `PolicyError`. */
  load(source: PolicySource): Policy {
    return loadPolicy(source, this.catalogue, this.code);
  }
}
