import { createHmac } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { SEEDED } from "../../test/support/arbitrary-json.ts";
import { Keyring } from "./keyring.ts";

const keyring = new Keyring("the first secret");
const text = fc.string({ unit: "binary" });

test("a hash is the HMAC-SHA-256 that a user can compute from the secret", () => {
  expect(keyring.hash("a@example.com")).toBe(
    createHmac("sha256", "the first secret").update("a@example.com").digest("hex"),
  );
});

test("sealed text is safe in a URL and opens to what it was", () => {
  fc.assert(
    fc.property(text, text, fc.constantFrom("seal", "sealStable"), (binding, plain, method) => {
      const sealed = keyring[method]("cursor", binding, plain);
      expect(sealed).toMatch(/^[\w-]+$/);
      expect(keyring.open("cursor", binding, sealed)).toBe(plain);
    }),
    SEEDED,
  );
});

test("it opens for no other purpose, binding or secret", () => {
  const sealed = keyring.seal("cursor", "orders", "42");
  expect(keyring.open("audit", "orders", sealed)).toBeUndefined();
  expect(keyring.open("cursor", "customers", sealed)).toBeUndefined();
  expect(new Keyring("another secret").open("cursor", "orders", sealed)).toBeUndefined();
});

test("no altered, cut or padded copy opens", () => {
  const sealed = keyring.seal("cursor", "orders", "4");
  const copies = [...sealed].flatMap((character, at) => [
    sealed.slice(0, at),
    sealed.slice(0, at) + (character === "A" ? "B" : "A") + sealed.slice(at + 1),
  ]);
  for (const copy of [...copies, `${sealed}=`, ` ${sealed}`]) {
    expect(keyring.open("cursor", "orders", copy)).toBeUndefined();
  }
});

test("only a stable seal shows that two texts are equal, and only under one binding", () => {
  const stable = (binding: string, plain: string) => keyring.sealStable("record-key", binding, plain);
  const nonceOf = (sealed: string) => sealed.slice(0, 16);
  expect(keyring.seal("audit", "a", "1")).not.toBe(keyring.seal("audit", "a", "1"));
  expect(stable("a", "1")).toBe(stable("a", "1"));
  expect(new Set([stable("a", "1"), stable("a", "2"), stable("b", "1"), stable("", "a1")].map(nonceOf)).size).toBe(4);
});
