/** Would end a tag, an attribute, a string, a CSV cell or a line, or run as a formula, wherever it was taken for more than text. */
export const HOSTILE_LINE = `=1+1"'></script><img src=x id=injected onerror=alert(1)>'); drop table t;--\\ \${1} %s $1 ?`;
export const HOSTILE_TEXT = `${HOSTILE_LINE}\r\n{"level":60}\nSet-Cookie: a=b,\t\u2028\u001b[2J`;

/** Within PostgreSQL's 63 bytes. */
export const HOSTILE_TABLE = `=t"';--<img id=injected src=x>\n/../?$1\``;
export const HOSTILE_COLUMN = `@c"'),<img id=injected src=x>\n.[0]?$2\`\\`;

const quoted = (name: string) => `"${name.replaceAll('"', '""')}"`;

export const HOSTILE_DDL = `create table ${quoted(HOSTILE_TABLE)} (
  id varchar(200) primary key, title varchar(500), ${quoted(HOSTILE_COLUMN)} varchar(500)
)`;

export const HOSTILE_POLICY = `
version: 1
roles:
  admin:
    console: [audit, approvals, policy]
    models:
      "*": { fields: { "*": allow }, export: true, write_policy: { create: allow, update: allow, delete: allow } }
  clerk:
    models:
      "*": { fields: { "*": allow }, write_policy: { update: require_approval } }
`;
