// A project whose policy uses every kind of rule that the policy page explains.

export const EXPLAINED_DDL = `
create table customers (
  id int primary key, tenant_id text not null, email text, ssn text, tier text default 'gold', address json,
  pin text, date_of_birth text
);
create table orders (
  id int primary key, tenant_id text not null, customer_id integer references customers (id), status text,
  created_by text, note text
);
create table vendors (id int primary key, email text, api_key text, "update" text);
`;

export const EXPLAINED_POLICY = `version: 1
budget:
  statement_timeout_ms: 3000
models:
  customers:
    fields:
      pin: { access: write_only, label: Support code }
  orders:
    views:
      summary: { include_fields: [id, status], include_relations: [customer] }
roles:
  admin:
    console: [audit, policy]
    models:
      "*":
        fields: { "*": allow }
        write_policy: { create: allow, update: allow, delete: allow }
  support:
    budget: { max_rows: 200 }
    models:
      customers:
        scoping: { tenant_id: principal.tenant_id }
        fields:
          "*": allow
          email: { action: mask, lookup: true, reveal: allow, writable: true }
          ssn: { action: mask, mask_pattern: "***-**-{last4}", reveal: require_approval }
          address.street: mask
        relations:
          orders:
            max_depth: 1
            fields: [id, status]
        write_policy: { update: allow }
      orders:
        fields: { "*": allow }
        views: { list: summary }
        row_policies:
          - name: own_drafts
            condition: status != 'draft' OR created_by = principal.user_id
            description: Drafts are private
          - { name: on_call, condition: "'admin' IN principal.roles", bypass: true }
        write_policy:
          update: allow
          delete: require_approval
          require_reason: true
          immutable_fields: [customer_id]
          fields: [customer_id, status]
  auditor:
    extends: support
    console: [policy]
    models:
      customers:
        fields: { ssn: deny, tier: hash }
        relations:
          orders: { max_depth: 0 }
      orders:
        allowed: false
  guest:
    models:
      vendors:
        fields: { id: allow }
`;

/** The number of the first line of the policy that holds this text. */
export function explainedLine(text: string): number {
  return EXPLAINED_POLICY.split("\n").findIndex((line) => line.includes(text)) + 1;
}
