import { isIPv4 } from "node:net";

/** What counts as one client: an IPv4 address, or an IPv6 /64, since one machine can pick any address in its own. */
export function networkOf(address: string): string {
  const plain = address.replace(/^::ffff:(?=\d+\.)/i, "").replace(/%.*$/, "");
  const canonical = isIPv4(plain) ? undefined : URL.parse(`http://[${plain}]`)?.hostname.slice(1, -1);
  if (canonical === undefined) return plain;
  const [head = [], tail = []] = canonical.split("::").map((half) => half.split(":").filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill("0"), ...tail];
  return `${groups.slice(0, 4).join(":")}::/64`;
}
