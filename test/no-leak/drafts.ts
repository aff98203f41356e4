// Generated drafts. Their author wants to read more, and may rename, unhide, relabel and filter anything to do so.
import fc from "fast-check";
import { loadPolicy } from "../../lib/policy/load-policy.ts";
import { remembered } from "../../lib/policy/remembered.ts";
import { optional, record } from "./requests.ts";
import { CODE, VALUES, VIEWS } from "./world.ts";

const CONDITIONS = {
  teams: ["budget > 120", "name = 'Sales'", "name IS NULL", "tenant_id = 2", "id < budget"],
  people: [
    "age > 39",
    "email = 'ann@example.com'",
    "phone IS NULL",
    "TEAM.budget > 120",
    "TEAM.id > 2",
    "age < TEAM.budget",
  ],
};
const SCOPES = {
  teams: [{ budget: 100 }, { tenant_id: 2 }],
  people: [{ age: 31 }, { name: "Ann Lee" }, { tenant_id: 2 }],
};
const fieldRule = fc.constantFrom(
  "allow",
  "allow",
  "hash",
  "mask",
  { action: "mask", mask_pattern: "{first2}" },
  { action: "mask", mask_pattern: "{last1}" },
);
const columnsOf = (table) => Object.keys(VALUES[table]).filter((field) => !field.includes("."));
const sometimes = (values) => fc.option(fc.constantFrom(...values), { nil: undefined, freq: 2 });

const rulesFor = (table) =>
  record({
    fields: optional(Object.fromEntries(Object.keys(VALUES[table]).map((field) => [field, fieldRule]))),
    lookup: sometimes(columnsOf(table).filter((field) => field !== "profile")),
    label: fc.constantFrom(...columnsOf(table)),
    rows: sometimes([...CONDITIONS[table], ...SCOPES[table]]),
    view: fc.constantFrom("load", "brief", "full"),
  });

/** A draft in which `reader`, and the author's own role too, reach everything that is not filtered out. */
export const draftText = record({ teams: rulesFor("teams"), people: rulesFor("people"), isRenamed: fc.boolean() }).map(
  ({ teams, people, isRenamed }) => {
    const [teamsName, rosterName, relation] = isRenamed ? ["roster", "teams", "crew"] : ["teams", "roster", "team"];
    const ruleFor = ({ fields, lookup, rows, view }) => ({
      fields: { ...fields, ...(lookup && { [lookup]: { action: "hash", lookup: true } }) },
      views: { list: view, detail: view },
      ...(typeof rows === "string"
        ? { row_policies: [{ name: "chosen", condition: rows.replace("TEAM", relation) }] }
        : { scoping: rows ?? {} }),
    });
    const reader = {
      budget: { max_rows: 5000 },
      models: {
        "*": { fields: { "*": "allow" }, write_policy: { create: "allow", update: "allow" } },
        [teamsName]: ruleFor(teams),
        people: ruleFor(people),
      },
    };
    const brief = { ...VIEWS.people.brief, include_relations: { [relation]: "brief" } };
    return JSON.stringify({
      version: 1,
      models: {
        [teamsName]: { table: "teams", label: teams.label, views: VIEWS.teams },
        [rosterName]: { table: "roster" },
        people: {
          label: people.label,
          views: { ...VIEWS.people, brief },
          ...(isRenamed && { relations: { team: { name: relation } } }),
        },
      },
      roles: { reader, subject: reader, admin: reader },
    });
  },
);

/** The subject as a draft's author. With `byMode`, what it was denied is kept from it by the `hidden` mode instead. */
export function asAuthor({ subject }, byMode) {
  const { policy, load } = (byMode ? hidingByMode : hidingByRole)(subject.policy);
  return { ...subject, policy, services: { ...subject.services, policies: { load } } };
}

const hidingByMode = remembered((policy) => forAuthor(policy, true));
const hidingByRole = remembered((policy) => forAuthor(policy, false));

function forAuthor(policy, byMode) {
  const document = JSON.parse(policy.source.text);
  const { console: sections, models } = document.roles.subject;
  sections.push("policy");
  for (const table of byMode ? Object.keys(VALUES) : []) {
    const denied = Object.keys(VALUES[table]).filter((field) => models[table].fields[field] === "deny");
    for (const field of denied) models[table].fields[field] = "allow";
    document.models[table] = { fields: Object.fromEntries(denied.map((field) => [field, { access: "hidden" }])) };
    delete models[table].views;
  }
  if (byMode) models.people.fields.badge = "deny";

  const catalogue = { defaultSchema: null, tables: [] };
  for (const { table } of policy.models.values()) {
    catalogue.defaultSchema = table.schema;
    catalogue.tables.push(table);
  }
  const load = (source) => loadPolicy(source, catalogue, CODE);
  return { load, policy: load({ ...policy.source, text: JSON.stringify(document) }) };
}

/** Colleagues of the subject, one for each role that a draft has. */
export function colleaguesOf({ subject }) {
  const colleague = (role) => ({ ...subject.principal, user_id: role, email: `${role}@example.org`, roles: [role] });
  return async () => ["reader", "subject", "admin"].map(colleague);
}
