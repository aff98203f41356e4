import { BlockList, isIP } from "node:net";
import type { TrustedProxies } from "../http/client-address.ts";
import { SetupError } from "../wire/errors.ts";

const MOST_HOPS = 10;
const LONGEST_DRAIN_SECONDS = 3600;
const DEFAULT_DRAIN_TIMEOUT_SECONDS = 20;
const LOOPBACK = ["127.0.0.0/8", "::1"];

/** What only a server needs to know. */
export interface ServingSettings {
  trustedProxies: TrustedProxies;
  /** How long it goes on taking requests after SIGTERM, while its readiness check fails. */
  drainDelayMs: number;
  /** How long it then waits for the requests in hand. */
  drainTimeoutMs: number;
}

export function readServingSettings(variable: (name: string) => string | undefined): ServingSettings {
  function readDuration(name: string, fallback: number): number {
    const text = variable(name) ?? String(fallback);
    if (/^\d+(\.\d+)?$/.test(text) && Number(text) <= LONGEST_DRAIN_SECONDS) return Number(text) * 1000;
    throw new SetupError(`${name} must be a number of seconds, from 0 to ${LONGEST_DRAIN_SECONDS}.`);
  }
  return {
    trustedProxies: readTrustedProxies(variable("LOUVER_TRUST_PROXY") ?? "0"),
    drainDelayMs: readDuration("LOUVER_DRAIN_DELAY_SECONDS", 0),
    drainTimeoutMs: readDuration("LOUVER_DRAIN_TIMEOUT_SECONDS", DEFAULT_DRAIN_TIMEOUT_SECONDS),
  };
}

function readTrustedProxies(text: string): TrustedProxies {
  if (/^\d+$/.test(text) && Number(text) <= MOST_HOPS) return Number(text);
  const proxies = new BlockList();
  const entries = text.split(",").map((entry) => entry.trim());
  for (const entry of entries.flatMap((entry) => (entry === "loopback" ? LOOPBACK : entry))) addRange(proxies, entry);
  return proxies;
}

function addRange(proxies: BlockList, entry: string): void {
  const [, address = "", prefix] = /^([^/]+)(?:\/(\d+))?$/.exec(entry) ?? [];
  const version = isIP(address);
  const width = version === 6 ? 128 : 32;
  const length = Number(prefix ?? width);
  if (version === 0 || length > width) {
    throw new SetupError(
      `LOUVER_TRUST_PROXY must list the proxies' addresses, as in "loopback, 10.0.0.0/8", or count them, from 0 to ${MOST_HOPS}. ${JSON.stringify(entry)} does neither.`,
    );
  }
  if (length === 0) {
    throw new SetupError(
      `LOUVER_TRUST_PROXY can't hold ${entry}: every client could then choose its own address. Give the number of proxies instead.`,
    );
  }
  proxies.addSubnet(address, length, version === 6 ? "ipv6" : "ipv4");
}
