// The log outlives each generated world, so every question here keeps only what its own step did.
import * as operations from "../../lib/operations/index.ts";

/** The admin acts under a name of their own, and then the subject asks about one record that they can see. */
export async function askedAbout({ subject, admin }, { model, key }, act) {
  const user_id = crypto.randomUUID();
  await act({ ...admin, principal: { ...admin.principal, user_id } }).catch(() => undefined);
  // A key is taken only in the form that the subject gets, which may be sealed.
  const { rows } = await operations.queryRecords(subject, { model });
  const record = { model, key: rows.find((row) => row.key === key)?.key ?? rows[0]?.key ?? key };
  await operations.getRecord(subject, record);

  const isOfStep = (row) => row.user_id === user_id;
  const found = await operations.queryAudit(subject, { model, record_key: record.key, user_id });
  const history = await operations.recordHistory(subject, record);
  const readers = await operations.recordReaders(subject, record);
  return {
    found: found.rows,
    history: history.rows.filter(isOfStep),
    appearances: readers.rows.filter((row) => isOfStep(row.record)),
    people: readers.people
      .filter(isOfStep)
      .map(({ kinds, fields_in_clear }) => [kinds.map(({ kind, count }) => [kind, count]), fields_in_clear]),
  };
}
