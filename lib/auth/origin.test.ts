import { expect, test } from "vitest";
import { assertSameOrigin, isLoopbackHost } from "./origin.ts";

const PUBLIC_URL = "https://console.example.com";

test.each([
  { host: "localhost:3000", origin: "http://localhost:3000", "sec-fetch-site": "same-origin" },
  { host: "127.0.0.1:3000", origin: "http://127.0.0.1:3000" },
  { host: "[::1]:3000", origin: "http://[::1]:3000" },
  { host: "intranet:80", origin: "http://intranet" },
  { host: "127.0.0.1:3000", origin: PUBLIC_URL, "sec-fetch-site": "same-origin" },
  { host: "127.0.0.1:3000" },
])("accepts %j", (headers) => {
  expect(() => assertSameOrigin(new Headers(headers), PUBLIC_URL)).not.toThrow();
});

test.each([
  { host: "localhost:3000", origin: "http://localhost:3001" },
  { host: "localhost:3000", origin: "null" },
  { host: "localhost:3000", "sec-fetch-site": "same-site" },
  { host: "localhost:3000", origin: "http://localhost:3000", "sec-fetch-site": "cross-site" },
  { host: "console.example.com", origin: "http://console.example.com" },
  { host: "console.example.com", origin: "https://blog.example.com" },
  { host: "localhost:3000", origin: "https://other.example", "x-forwarded-host": "other.example" },
])("refuses %j", (headers) => {
  expect(() => assertSameOrigin(new Headers(headers), PUBLIC_URL)).toThrow("This request came from another");
});

test("only a loopback address or localhost itself is a loopback host", () => {
  const loopback = ["localhost", "localhost:3000", "127.0.0.1:3000", "[::1]:3000"];
  const others = ["", "localhost.example.com", "127.0.0.1.example.com:3000", "example.com"];
  expect([...loopback, ...others].filter((host) => isLoopbackHost(new Headers({ host })))).toEqual(loopback);
});
