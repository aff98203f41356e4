import { expect, test } from "vitest";
import { policyOf, table } from "../../test/support/paper-catalogue.ts";
import type { Table } from "./catalogue.ts";

const USERS = table("users", ["id", "ManagerId"], { references: { ManagerId: "users" } });
const MESSAGES = table("messages", ["id", "sender_id", "recipient_id", "editor"], {
  references: { sender_id: "users", recipient_id: "users", editor: "users" },
});

function namesIn(tables: Table[], models = "{}"): Record<string, string[]> {
  const policy = policyOf(`version: 1\nmodels: ${models}\nroles: { anyone: {} }`, tables);
  return Object.fromEntries([...policy.models].map(([name, model]) => [name, [...model.relations.keys()].sort()]));
}

test("relations are named after their columns and models, with clashes made unique", () => {
  expect(namesIn([USERS, MESSAGES])).toEqual({
    users: ["Manager", "messages_by_editor", "messages_by_recipient", "messages_by_sender", "users"],
    messages: ["editor_users", "recipient", "sender"],
  });
});

test("the names do not depend on the catalogue's order", () => {
  const shuffled = [{ ...MESSAGES, foreignKeys: MESSAGES.foreignKeys.toReversed() }, USERS];
  expect(namesIn(shuffled)).toEqual(namesIn([USERS, MESSAGES]));
});

test("the policy can rename a relation, but not to a name in use", () => {
  expect(namesIn([USERS], "{ users: { relations: { users: reports } } }").users).toEqual(["Manager", "reports"]);
  expect(() => namesIn([USERS], "{ users: { relations: { users: id } } }")).toThrow(
    "already has a column or a relation",
  );
});

test.each([
  ["both models are readable", '{ orders: { fields: { "*": allow } }, customers: { fields: { "*": allow } } }', true],
  ["the related model is out of reach", '{ orders: { fields: { "*": allow } } }', false],
  ["a rule denies it", '{ "*": { fields: { "*": allow } }, orders: { relations: { customer: deny } } }', false],
  ["it would reveal a masked key", '{ "*": { fields: { "*": allow, customer_id: mask } } }', false],
  ["both keys are hashed alike", '{ "*": { fields: { "*": hash } } }', true],
])("whether a relation may be followed when %s", (_name, models, allowed) => {
  const policy = policyOf(`version: 1\nroles: { clerk: { models: ${models} } }`);
  const orders = policy.accessTo("clerk", "orders");
  expect(orders && policy.relationsOf(orders).get("customer")?.allowed).toBe(allowed);
});
