// One small project for the audit, policy and preview tests. Its SQL runs on both engines.

export const REVIEW_DDL = `
create table customers (
  id int primary key, tenant_id text not null, name text not null, email text, ssn text,
  salary integer, rep_id integer, address json, pin text
);
create table orders (
  id int primary key, tenant_id text not null, customer_id integer not null references customers (id), note text
);
create table badges (code text primary key, holder text);
create table payroll (id int primary key, item text);
insert into customers values
  (1, 'north', 'Ada North', 'ada@mail.example.com', '123-45-6789', 91001, 7, '{"city":"Oslo","zip":"0150"}', 'secret-1'),
  (2, 'north', 'Bo North', 'bo@mail.example.com', null, 52002, 8, null, 'secret-2'),
  (3, 'south', 'Cy South', 'cy@mail.example.com', null, 73003, 7, null, 'secret-3');
insert into orders values (1, 'north', 1, 'First'), (2, 'south', 3, 'For Cy South');
insert into badges values ('BADGE-1', 'Door');
insert into payroll values (1, 'Wage');
`;

export const REVIEW_POLICY = `version: 1
models:
  customers:
    label: name
    fields:
      pin: { access: write_only }
roles:
  admin:
    console: [audit, policy, preview]
    models:
      "*":
        fields: { "*": allow }
        write_policy: { create: allow, update: allow, delete: allow }
  support:
    description: Helps one tenant's customers
    models:
      customers:
        scoping: { tenant_id: principal.tenant_id }
        fields:
          "*": allow
          email: { action: mask, lookup: true }
          ssn: { action: mask, mask_pattern: "***-**-{last4}" }
          salary: deny
          rep_id: deny
        write_policy: { create: allow, update: allow, require_reason: true }
      orders:
        scoping: { tenant_id: principal.tenant_id }
        fields: { "*": allow }
  auditor:
    extends: support
    console: [audit, policy, preview]
    models:
      customers:
        fields: { ssn: redact }
        write_policy: { create: deny, update: deny }
      badges:
        fields: { code: hash, holder: allow }
  rep:
    models:
      customers:
        scoping: { rep_id: principal.user_id }
        fields: { id: allow, name: allow }
  regional:
    models:
      customers:
        scoping: { tenant_id: principal.metadata.area.code }
        fields: { id: allow, name: allow }
`;

export const REVIEW_PEOPLE = [
  { email: "admin@example.com", roles: ["admin"] },
  { email: "north.admin@example.com", roles: ["admin"], tenant: "north" },
  { email: "north.auditor@example.com", roles: ["auditor"], tenant: "north" },
  { email: "north.support@example.com", roles: ["support"], tenant: "north" },
  { email: "south.support@example.com", roles: ["support", "rep"], tenant: "south", userId: "7" },
];

/** The number of the first line of the policy that holds this text. */
export function policyLine(text: string): number {
  return REVIEW_POLICY.split("\n").findIndex((line) => line.includes(text)) + 1;
}
