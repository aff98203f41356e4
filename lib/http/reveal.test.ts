import { expect, it, onTestFinished } from "vitest";
import { openTestApi } from "../../test/support/api.ts";

const ddl = `
  create table people (id integer primary key, email text, ssn text);
  insert into people values (1, 'ann@example.com', '123-45-6789');`;
const policy = `
version: 1
roles:
  support:
    reveals: { limit: 1, period_minutes: 5 }
    models:
      people:
        fields: { id: allow, email: { action: mask, reveal: allow }, ssn: { action: mask, reveal: require_approval } }
`;

it("answers a reveal with the value, a request for approval, or when to try again", async () => {
  const api = await openTestApi("sqlite", { ddl, policy });
  onTestFinished(() => api.close());
  const { token } = await api.addUser("support@example.com", ["support"]);
  const reveal = (field: string) =>
    api.send("POST /api/v1/models/people/records/1/reveal", token, { field, reason: "Ticket 7" });

  expect(await reveal("email")).toMatchObject({
    status: 200,
    headers: { "cache-control": "no-store" },
    body: { value: "ann@example.com", show_seconds: 30, reveals_left: 0 },
  });
  const { status, headers, body } = await reveal("email");
  expect([status, body.error.code]).toEqual([429, "RATE_LIMITED"]);
  expect(headers["retry-after"]).toBe(String(body.error.details.retry_after_seconds));
  expect(await reveal("ssn")).toMatchObject({ status: 202, body: { approval: { status: "pending" } } });
});
