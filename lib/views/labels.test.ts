import { expect, test } from "vitest";
import { labelFor } from "./labels.ts";

test.each([
  ["billing_postal_code", "Billing postal code"],
  ["BillingPostalCode", "Billing postal code"],
  ["SupportRepId", "Support rep ID"],
  ["APIKey", "API key"],
  ["No. of items", "No. of items"],
  ["größeInCm", "Größe in cm"],
  ["_", "_"],
])("%s is labelled %s", (name, label) => expect(labelFor(name)).toBe(label));
