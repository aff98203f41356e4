import { expect, test } from "vitest";
import { localPath } from "./local-path.ts";

test.each(["/", "/models/orders", "/models/a%2Fb/50%25?search=x%20y#top"])("keeps the local path %s", (path) => {
  expect(localPath(path)).toBe(path);
});

test.each([
  undefined,
  ["/audit"],
  "",
  "audit",
  "https://other.example/audit",
  "//other.example",
  "/\\other.example",
  "/\t/other.example",
  "/.//other.example",
  "/a/..//other.example",
  "//",
  "javascript:alert(1)",
])("turns %j into the home page", (next) => {
  expect(localPath(next)).toBe("/");
});
