import { describe, expect, it } from "vitest";
import { z } from "zod";
import { applyPatch, computed, hidden, partial, readOnly, view } from "./index.ts";

const Account = computed(
  z
    .object({ id: readOnly(z.number()), secret: hidden(z.string()), low: z.number().default(0), high: z.number() })
    .refine((account) => account.low <= account.high),
  { span: { schema: z.number(), compute: (account) => account.high - account.low } },
);

describe("partials of views", () => {
  it.each([
    ["a partial of a view", () => partial(view(Account, "update"))],
    ["a view of a partial", () => view(partial(Account), "update")],
  ])("%s has the view's fields and the model's rules", (_, derive) => {
    expect(Object.keys(derive().shape)).toEqual(["low", "high"]);
    expect(derive().parse({ high: -1 })).toStrictEqual({ high: -1 });
    expect(derive().safeParse({ low: 2, high: 1 }).success).toBe(false);
  });

  it("computes nothing from missing fields", () => {
    expect(partial(view(Account, "load")).parse({ id: 1 })).toStrictEqual({ id: 1 });
    expect(view(partial(Account), "load").parse({ id: 1 })).toStrictEqual({ id: 1 });
    expect(view(partial(Account), "load").parse({ low: 1, high: 3 }).span).toBe(2);
  });

  it("patches a value of a view", () => {
    expect(applyPatch(view(Account, "update"), { low: 1, high: 2 }, { high: 3 })).toEqual({ low: 1, high: 3 });
  });
});
