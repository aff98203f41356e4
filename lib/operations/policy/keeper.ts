import type { Catalogue } from "../../policy/catalogue.ts";
import { nextOutline, type Outline, schemaDigest } from "../../policy/drift/outline.ts";
import { loadPolicy } from "../../policy/load-policy.ts";
import type { ProjectCode } from "../../policy/model-code.ts";
import type { Policy, PolicySource } from "../../policy/policy.ts";
import type { ReloadFault } from "../../wire/policy-history.ts";
import type { SchemaReading } from "../schema/read-schema.ts";

/** A policy on one state of the schema. */
export interface Fit {
  policy: Policy;
  catalogue: Catalogue;
  digest: string;
  outline: Outline;
}

/** Holds the policy in force, and what it takes to check another. */
export class PolicyKeeper {
  /** Of the schema as it was last read. */
  fingerprint: string;
  private readonly code: ProjectCode | undefined;
  private inForce: Fit;
  private reloadFault: ReloadFault | undefined;

  constructor(source: PolicySource, reading: SchemaReading, code: ProjectCode | undefined, last?: Outline) {
    this.code = code;
    this.fingerprint = reading.fingerprint;
    this.inForce = this.tryFit(source, reading.catalogue, last);
  }

  current(): Policy {
    return this.inForce.policy;
  }

  fit(): Fit {
    return this.inForce;
  }

  /** A draft or another version, over the same tables and code. It is not put in force. Throws a `PolicyError`. */
  load(source: PolicySource, catalogue: Catalogue = this.inForce.catalogue): Policy {
    return loadPolicy(source, catalogue, this.code);
  }

  /** `last` is what this text fitted when it was in force. Only if the schema has moved since is a misfit put down to that. */
  tryFit(source: PolicySource, catalogue: Catalogue, last?: Outline): Fit {
    const digest = schemaDigest(catalogue);
    const policy = loadPolicy(source, catalogue, this.code, last?.fitted === digest ? undefined : last);
    return { policy, catalogue, digest, outline: nextOutline(policy, digest, last) };
  }

  /** Requests that are under way finish under the version that they began with. */
  replace(fit: Fit, fingerprint: string): void {
    this.inForce = fit;
    this.fingerprint = fingerprint;
    this.reloadFault = undefined;
  }

  /** The same text on the schema as it now is. It makes a new `Policy`, so nothing remembered of the last one is used. */
  refit({ catalogue, fingerprint }: SchemaReading): void {
    const { policy, digest, outline } = this.inForce;
    if (schemaDigest(catalogue) !== digest) this.inForce = this.tryFit(policy.source, catalogue, outline);
    this.fingerprint = fingerprint;
  }

  fault(): ReloadFault | undefined {
    return this.reloadFault;
  }

  noteFault(message: string): void {
    this.reloadFault = { message, since: this.reloadFault?.since ?? new Date().toISOString() };
  }
}
