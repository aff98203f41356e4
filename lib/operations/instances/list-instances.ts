import { z } from "zod";
import type { Instance, InstanceList } from "../../wire/instances.ts";
import { audited } from "../audited.ts";
import type { RunContext, Services } from "../context.ts";
import { parseRequest } from "../requests.ts";
import { InstanceStore } from "./instance-store.ts";

const noInput = z.strictObject({});

/** The servers on this database, each with the version of the policy that it enforces. */
export function listInstances(context: RunContext, input: unknown): Promise<InstanceList> {
  const { database, instanceId } = context.services;
  return audited(context, { tool: "list_instances", action: "describe", section: "policy" }, async () => {
    parseRequest(noInput, input);
    const instances = await new InstanceStore(database).list();
    return { instances, answered_by: instanceId, policies_differ: differ(instances) };
  });
}

/** For the warning in the console's frame, which says no more than this. */
export async function policiesDiffer({ database }: Services): Promise<boolean> {
  return differ(await new InstanceStore(database).list());
}

function differ(instances: Instance[]): boolean {
  const running = instances.filter(({ is_silent }) => !is_silent);
  return new Set(running.map(({ policy_version }) => policy_version)).size > 1;
}
