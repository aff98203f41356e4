import { z } from "zod";
import { didYouMean } from "../../policy/nearest-name.ts";
import type { Model, Policy } from "../../policy/policy.ts";
import { LouverError } from "../../wire/errors.ts";
import type { PolicyDescription } from "../../wire/policy.ts";
import { audited } from "../audited.ts";
import type { RunContext } from "../context.ts";
import { parseRequest, REQUEST_LIMITS } from "../requests.ts";
import { modelPolicy } from "./model-policy.ts";

const policyQuery = z.strictObject({ model: z.string().max(REQUEST_LIMITS.name).optional() });

/** Every role's rules for one model, with the policy's source. One model at a time keeps a large schema quick. */
export function describePolicy(context: RunContext, request: unknown): Promise<PolicyDescription> {
  const { policy } = context;
  return audited(context, { tool: "describe_policy", action: "describe", section: "policy" }, (trail) => {
    const query = parseRequest(policyQuery, request);
    trail.noteInputs(query);
    const models = [...policy.models.values()].sort((left, right) => left.label.localeCompare(right.label, "en"));
    const model = query.model === undefined ? models[0] : findModel(policy, query.model);
    return {
      version: policy.version,
      source: policy.source,
      models: models.map(({ name, label }) => ({ name, label })),
      model: model ? modelPolicy(policy, model) : null,
    };
  });
}

export function findModel(policy: Policy, name: string): Model {
  const model = policy.models.get(name);
  if (!model)
    throw new LouverError("NOT_FOUND", `There is no model "${name}".${didYouMean(name, policy.models.keys())}`);
  return model;
}
