import fc from "fast-check";
import { searchWithin } from "../../lib/operations/finding/search-records.ts";
import * as operations from "../../lib/operations/index.ts";
import { VALUES } from "./world.ts";

const TEXTS = Object.values(VALUES).flatMap((fields) => Object.values(fields).flat(2).map(String));

export const searchText = fc.constantFrom(...TEXTS, "Lee", "example", "0", "1", "#2", "50", "people 50", "team 1");

/** With little room, so that the limits are met, and with time enough that a busy machine changes nothing. */
export function searching(context, request) {
  return searchWithin({ rowsOfModel: 2, rows: 3, statementMs: 60_000, totalMs: 60_000 }, context, request);
}

/** One person opens and changes a record as the admin, and then looks at their home page as the subject. */
export async function activityAfter({ subject, admin }, { data, ...record }) {
  const user_id = crypto.randomUUID();
  const named = (context) => ({ ...context, principal: { ...context.principal, user_id } });
  await operations.getRecord(named(admin), record).catch(() => undefined);
  if (data) await operations.updateRecord(named(admin), { ...record, data }).catch(() => undefined);
  const { recent, changes } = await operations.getActivity(named(subject), {});
  return { recent: recent.map(({ opened_at: _time, ...shown }) => shown), changes };
}
