/** A version 7 UUID. It begins with the time, so new ids land together in the index, however large the log is. */
export function newAuditId(): string {
  const time = Date.now().toString(16).padStart(12, "0");
  return `${time.slice(0, 8)}-${time.slice(8)}-7${crypto.randomUUID().slice(15)}`;
}
