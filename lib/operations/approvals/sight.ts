// Who may see a request, and who may decide it.
import type { Grant } from "../../policy/grant.ts";
import type { Principal } from "../../wire/viewer.ts";
import type { RunContext } from "../context.ts";
import { findGrant } from "../grant.ts";
import { valuesInReach } from "../values-in-reach.ts";
import type { StoredApproval, StoredWrite } from "./stored-approval.ts";

/** A request as it stands to one reader. */
export interface Sighting {
  approval: StoredApproval;
  /** The reader's grant, when every row of the request is within their reach. */
  grant: Grant | undefined;
}

/** A row is judged as it was when the request was made, since that is what the request shows. */
export async function sightApprovals(context: RunContext, approvals: StoredApproval[]): Promise<Sighting[]> {
  const rows = approvals.flatMap((approval) => rowsOf(approval).map((row) => ({ ...row, approval })));
  const unseen = new Set<StoredApproval>();
  const grants = new Map<string, Grant | undefined>();
  for (const model of new Set(rows.map((row) => row.model))) {
    const grant = findGrant(context, model);
    grants.set(model, grant);
    const onModel = rows.filter((row) => row.model === model);
    const values = onModel.map(({ before, after }) => before ?? after ?? {});
    const reached = grant ? await valuesInReach(context, grant, values) : [];
    for (const { approval } of onModel.filter((_row, at) => !reached[at])) unseen.add(approval);
  }
  return approvals.map((approval) => ({
    approval,
    grant: unseen.has(approval) ? undefined : grants.get(approval.model),
  }));
}

function rowsOf({ model, subject }: StoredApproval): Pick<StoredWrite, "model" | "before" | "after">[] {
  const { before, after, batch } = subject;
  return [...(batch && !before ? [] : [{ model, before, after }]), ...(batch?.writes ?? [])];
}

export function readerOf(context: RunContext): Principal {
  return (context.previewing ?? context).principal;
}

export function isOwn(context: RunContext, { subject }: StoredApproval): boolean {
  return subject.requester.email === readerOf(context).email;
}

/** In a preview, both roles must have the section. */
export function reviewsRequests(context: RunContext): boolean {
  return hasSection(context, context.role) && hasSection(context, (context.previewing ?? context).role);
}

export function maySee(context: RunContext, { approval, grant }: Sighting): boolean {
  if (!isOwn(context, approval)) return grant !== undefined && reviewsRequests(context);
  // A preview of the requester shows no more than the previewer would find for themselves.
  const isCallers = approval.subject.requester.email === context.principal.email;
  return isCallers || (grant !== undefined && hasSection(context, context.role));
}

/** Whoever can see a record can see what is waiting to happen to it. */
export function maySeeOnRecord(context: RunContext, sighting: Sighting): boolean {
  return maySee(context, sighting) || (sighting.grant !== undefined && sighting.approval.status === "pending");
}

export function awaitsReader(context: RunContext, { approval, grant }: Sighting): boolean {
  const isOthers = !isSamePerson(readerOf(context), approval.subject.requester);
  return approval.status === "pending" && grant !== undefined && isOthers && reviewsRequests(context);
}

type Person = Pick<Principal, "email" | "user_id" | "tenant_id">;

/** Two accounts with one `user_id` are one person, unless they belong to two tenants, which may number people alike. */
export function isSamePerson(one: Person, other: Person): boolean {
  const areApart = one.tenant_id !== null && other.tenant_id !== null && one.tenant_id !== other.tenant_id;
  return one.email === other.email || (one.user_id === other.user_id && !areApart);
}

function hasSection({ policy }: RunContext, role: string): boolean {
  return policy.roles.get(role)?.console.includes("approvals") ?? false;
}
