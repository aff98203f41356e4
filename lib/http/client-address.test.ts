import { expect, it } from "vitest";
import { readServingSettings } from "../project/serving-settings.ts";
import { clientAddress } from "./client-address.ts";

const settingsWith = (variables) => readServingSettings((name) => variables[name]);

it.each([
  [undefined, "10.0.0.1", "192.0.2.1", "10.0.0.1"],
  ["1", "10.0.0.1", "192.0.2.9, 192.0.2.1", "192.0.2.1"],
  ["2", "10.0.0.1", "192.0.2.9, 192.0.2.1,10.0.0.2", "192.0.2.1"],
  ["2", "10.0.0.1", undefined, "10.0.0.1"],
  ["2", "10.0.0.1", "192.0.2.9, unknown", "10.0.0.1"],
  ["1", "10.0.0.1", "192.0.2.1:5678", "192.0.2.1"],
  ["loopback", "::1", "[2001:db8::1]:5678", "2001:db8::1"],
  ["loopback", "::ffff:127.0.0.1", "2001:db8::1", "2001:db8::1"],
  ["loopback", "192.0.2.1", "127.0.0.1", "192.0.2.1"],
  ["loopback, 10.0.0.0/8", "127.0.0.1", "10.0.0.3, 192.0.2.1, 10.0.0.2", "192.0.2.1"],
  ["10.0.0.1", "10.0.0.2", "192.0.2.1", "10.0.0.2"],
  ["loopback", undefined, "192.0.2.1", "unknown"],
])("trusting %s, a request from %s for %s is that of %s", (trusted, remoteAddress, forwarded, client) => {
  const request = { socket: { remoteAddress }, headers: { "x-forwarded-for": forwarded } };
  expect(clientAddress(request, settingsWith({ LOUVER_TRUST_PROXY: trusted }).trustedProxies)).toBe(client);
});

it.each([
  ...["true", "11", "-1", "proxy.example", "10.0.0.0/33", "10.0.0.1,", "0.0.0.0/0"].map((text) => [
    "LOUVER_TRUST_PROXY",
    text,
  ]),
  ["LOUVER_DRAIN_DELAY_SECONDS", "5s"],
  ["LOUVER_DRAIN_TIMEOUT_SECONDS", "3601"],
])("refuses %s=%s by name", (name, text) => {
  expect(() => settingsWith({ [name]: text })).toThrow(name);
});
