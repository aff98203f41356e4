// The frame of every operation on people.
import type { z } from "zod";
import type { Database, Session } from "../../db/database.ts";
import { audited } from "../../operations/audited.ts";
import type { RunContext } from "../../operations/context.ts";
import { parseRequest } from "../../operations/requests.ts";
import { withoutSecrets } from "../../operations/sanitise-inputs.ts";
import type { JsonObject } from "../../views/json.ts";
import { LouverError } from "../../wire/errors.ts";
import { findUser } from "../find-users.ts";
import { lockAccounts } from "../installation.ts";
import type { User } from "../user.ts";
import { Admin } from "./admin.ts";

export interface PeopleRun {
  admin: Admin;
  database: Database;
  session: Session;
  /** Adds to the audit record's inputs. */
  note(inputs: JsonObject): void;
}

interface PeopleOperation<Request> {
  tool: string;
  action: "read" | "user_change" | "token_change";
  schema: z.ZodType<Request>;
}

/**
 * A change holds the lock on accounts, judges the caller again under it, and commits with its record. As nobody may
 * change their own access, the caller outlasts the change as an admin: two admins can't remove each other at once.
 */
export function runOnPeople<Request, Reply>(
  context: RunContext,
  { tool, action, schema }: PeopleOperation<Request>,
  input: unknown,
  work: (run: PeopleRun, request: Request) => Promise<Reply>,
): Promise<Reply> {
  const { services, policy, principal, role } = context;
  const { database } = services;
  return audited(context, { tool, action, section: "people" }, (trail, commit) => {
    const request = parseRequest(schema, input);
    const note = (inputs: JsonObject): void => trail.noteInputs(withoutSecrets(inputs, policy.audit.isSecret));
    if (action === "read") return work({ admin: Admin.reading(context), database, session: database, note }, request);
    return commit(async (session) => {
      await lockAccounts(database, session);
      const admin = await Admin.find(services, session, principal.email, role);
      if (!admin) throw new LouverError("FORBIDDEN", "Your own account has just changed. Reload the page.");
      return work({ admin, database, session, note }, request);
    });
  });
}

/** Someone of another tenant is refused in the same words as someone who does not exist. */
export async function requirePerson({ admin, database, session, note }: PeopleRun, email: string): Promise<User> {
  note({ email });
  const user = await findUser(database, email, session);
  if (user && admin.knows(user.principal.tenant_id)) return user;
  throw new LouverError("NOT_FOUND", "There is nobody with that email whom you manage.");
}
