import { expect, it } from "vitest";
import { ofEarlierRecords } from "./earlier-records.ts";

const ACTIONS = { c: "create", u: "update", d: "delete" };

it.each([
  ["one record", "u2 u1 c1", ""],
  ["a deleted record", "d1 u1 c1", ""],
  ["a restored record", "u2 c2>d1 d1 u1 c1", ""],
  ["a key given out again", "u2 c2 d1 u1 c1", "d1 u1 c1"],
  ["a key taken by an insert in plain SQL", "u2 d1 u1", "d1 u1"],
  ["such an insert with no change since", "d1 u1", "d1 u1"],
  ["a key freed by a delete in plain SQL", "c2 u1 c1", "u1 c1"],
  ["a record restored after another had its key", "c3>d1 d2 u2 c2 d1 u1", "d2 u2 c2"],
])("tells whose each change is for %s", (name, history, earlier) => {
  const changes = history.split(" ").map((word) => {
    const [id, restores] = word.split(">");
    return { id, action: ACTIONS[id[0]], restores };
  });
  expect([...ofEarlierRecords(changes, name === "a deleted record")].join(" ")).toBe(earlier);
});
