import { type PolicyDocument, policyDocument } from "./document.ts";
import type { PolicySource } from "./policy.ts";
import { YamlFile } from "./yaml-file.ts";

export type { Path } from "./yaml-file.ts";

export class PolicyFile extends YamlFile<PolicyDocument> {
  constructor(source: PolicySource) {
    super(source, policyDocument);
  }
}
