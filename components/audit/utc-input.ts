/** An instant as a `datetime-local` control holds it, in UTC. Empty when there is none, or it is faulty. */
export function toUtcInput(instant: string | null): string {
  const time = new Date(instant ?? "");
  return Number.isNaN(time.getTime()) ? "" : time.toISOString().slice(0, 19).replace(/:00$/, "");
}

/** The instant that such a control means. Null when it is empty, and undefined while its year is being typed. */
export function fromUtcInput(text: string): string | null | undefined {
  if (text === "") return null;
  if (!/^[1-9]\d{3}-/.test(text)) return undefined;
  return /T\d\d:\d\d$/.test(text) ? `${text}:00Z` : `${text}Z`;
}
