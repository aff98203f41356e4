import type { RunContext } from "../../operations/context.ts";
import { LouverError } from "../../wire/errors.ts";
import type { PersonSignIn } from "../../wire/people.ts";
import { endSessionsOf } from "../sessions.ts";
import type { User } from "../user.ts";
import { idSchema, personRequest } from "./requests.ts";
import { type PeopleRun, requirePerson, runOnPeople } from "./run.ts";

const schema = personRequest.extend({ id: idSchema.optional() });

/** Those that have not expired, newest first. */
export async function listSignIns({ database, session }: PeopleRun, user: User): Promise<PersonSignIn[]> {
  const { rows } = await session.execute(
    database.builder
      .selectFrom(database.dialect.stateTable("sessions"))
      .select(["id", "created_at", "expires_at", "user_agent"])
      .where("user_id", "=", user.id)
      .where("expires_at", ">", new Date().toISOString())
      .orderBy("created_at", "desc"),
  );
  return rows.map((row) => ({
    id: String(row.id),
    created_at: String(row.created_at),
    expires_at: String(row.expires_at),
    user_agent: row.user_agent ? String(row.user_agent) : null,
  }));
}

/** One of a person's sign-ins, or without an id all of them. */
export function endSignIns(context: RunContext, input: unknown): Promise<void> {
  const operation = { tool: "sign_ins_end", action: "user_change", schema } as const;
  return runOnPeople(context, operation, input, async (run, { email, id }) => {
    const { admin, database, session } = run;
    const user = await requirePerson(run, email);
    admin.assertMayTend(user);
    const before = (await listSignIns(run, user)).map((signIn) => signIn.id);
    if (id === undefined) await endSessionsOf(database, session, user.id);
    else if (!before.includes(id)) throw new LouverError("NOT_FOUND", "This sign-in has already ended.");
    else
      await session.execute(database.builder.deleteFrom(database.dialect.stateTable("sessions")).where("id", "=", id));
    const after = id === undefined ? [] : before.filter((other) => other !== id);
    run.note({ changed: ["sign_ins"], from: { sign_ins: before }, to: { sign_ins: after } });
  });
}
