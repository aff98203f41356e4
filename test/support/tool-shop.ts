export const TOOL_SHOP_DDL = `
  create table stock (id integer primary key, tenant_id text, quantity integer not null check (quantity >= 0), cost integer);
  create table orders (id integer primary key, tenant_id text, status text, email text);`;

export const TOOL_SHOP_ROWS = `
  delete from stock; delete from orders;
  insert into stock values (1, 'a', 5, 7), (2, 'a', 1, 7), (3, 'a', 9, 7), (4, 'b', 5, 7);
  insert into orders values (1, 'a', 'new', 'ann@example.com'), (2, 'b', 'new', 'bo@example.com');`;

export const toolShopPolicy = (tools: string) => `
version: 1
roles:
  admin:
    console: [audit]
    models: { "*": { fields: { "*": allow } } }
  clerk:
    tools: ${tools}
    models:
      "*": { scoping: { tenant_id: principal.tenant_id } }
      stock: { fields: { "*": allow, cost: deny }, write_policy: { update: allow, max_affected_rows: 2 } }
      orders: { fields: { "*": allow, email: mask }, write_policy: { update: allow, delete: require_approval } }
  agent:
    tools: [query]
    models: { orders: { fields: { id: allow } } }`;
