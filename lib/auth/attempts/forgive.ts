import type { Database, Session } from "../../db/database.ts";

/** Lets a locked-out person try again at once. The failures still count against the addresses they came from. */
export async function forgiveAccount({ builder, dialect }: Database, session: Session, email: string): Promise<void> {
  await session.execute(
    builder.updateTable(dialect.stateTable("sign_in_attempts")).set({ account: null }).where("account", "=", email),
  );
}
