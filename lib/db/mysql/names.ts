/** The pattern of a name as the server prints it: in backticks, or under ANSI_QUOTES in double quotes. */
export const QUOTED = '(?:`(?:[^`]|``)+`|"(?:[^"]|"")+")';

export function unquoted(name: string): string {
  const quote = name.charAt(0);
  return quote === "`" || quote === '"' ? name.slice(1, -1).replaceAll(quote + quote, quote) : name;
}
