// PostgreSQL's text form of an array. The parser that pg ships would turn the items into floats and dates.

export type ArrayText = (string | null | ArrayText)[];

/** Reads what the server wrote. Bounds, as in `[0:1]={a,b}`, are skipped. */
export function parseArrayText(text: string): ArrayText {
  const outermost: ArrayText = [];
  const open = [outermost];
  let at = text.indexOf("{") + 1;
  for (let items = open.at(-1); items && at < text.length; items = open.at(-1)) {
    const character = text.charAt(at);
    if (character === "{") {
      const inner: ArrayText = [];
      items.push(inner);
      open.push(inner);
    } else if (character === "}") {
      open.pop();
    } else if (character !== ",") {
      const end = endOfItem(text, at);
      items.push(readItem(text.slice(at, end)));
      at = end - 1;
    }
    at += 1;
  }
  return outermost;
}

export function formatArrayText(items: ArrayText): string {
  const parts = items.map((item) => {
    if (item === null) return "NULL";
    return Array.isArray(item) ? formatArrayText(item) : `"${item.replace(/["\\]/g, "\\$&")}"`;
  });
  return `{${parts.join(",")}}`;
}

function endOfItem(text: string, start: number): number {
  let end = start + 1;
  if (text[start] !== '"') {
    while (end < text.length && text[end] !== "," && text[end] !== "}") end += 1;
    return end;
  }
  while (end < text.length && text[end] !== '"') end += text[end] === "\\" ? 2 : 1;
  return end + 1;
}

function readItem(token: string): string | null {
  if (token.startsWith('"')) return token.slice(1, -1).replace(/\\(.)/gs, "$1");
  return token === "NULL" ? null : token;
}
