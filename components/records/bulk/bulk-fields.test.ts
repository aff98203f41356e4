import { expect, it } from "vitest";
import type { Change } from "@/components/form/draft/changes";
import { bulkData, replacedWhole } from "./bulk-fields";

it("replaces an object whole, and names it for a warning", () => {
  const changes = Object.entries({ address: { city: "Oslo" }, tags: ["new"], tier: "gold", note: null }).map(
    ([name, after]) => ({ field: { spec: { name, label: name.toUpperCase() } }, after }) as Change,
  );
  expect(bulkData(changes)).toEqual({ address: { $set: { city: "Oslo" } }, tags: ["new"], tier: "gold", note: null });
  expect(replacedWhole(changes)).toEqual(["ADDRESS"]);
});
