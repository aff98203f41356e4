import { createContext, type RunContext, type Services } from "../operations/context.ts";
import { createRecord, deleteRecord, getRecord, queryRecords, revealValue, updateRecord } from "../operations/index.ts";
import { type ErrorCode, LouverError } from "../wire/errors.ts";
import type { Filter } from "../wire/records.ts";
import { DEMO_PEOPLE } from "./demo-people.ts";

/** A little of each person's work, done through the real operations, so that the audit log has something to show. */
export async function runFirstActivity(services: Services): Promise<void> {
  await studySales(createContext(services, DEMO_PEOPLE.analyst));
  await helpBirchCustomer(createContext(services, DEMO_PEOPLE.birchSupport));
  await runTheShops(createContext(services, DEMO_PEOPLE.admin));
  await keepTheBooks(createContext(services, DEMO_PEOPLE.finance));
  await askToUndoMistakes(createContext(services, DEMO_PEOPLE.support));
  await helpAlderCustomers(createContext(services, DEMO_PEOPLE.support));
}

async function studySales(analyst: RunContext): Promise<void> {
  await queryRecords(analyst, { model: "monthly_sales" });
  await queryRecords(analyst, { model: "customers", filters: [equals("tier", "gold")], limit: 25 });
  await refusedWith("FIELD_NOT_ALLOWED", queryRecords(analyst, { model: "customers", select: ["id", "ssn"] }));
}

async function helpBirchCustomer(support: RunContext): Promise<void> {
  const key = await latestKey(support, "orders", equals("status", "confirmed"));
  await updateRecord(support, { model: "orders", key, data: { note: "Hold at the depot until Friday." } });
  // Customer 1 is the other shop's.
  await refusedWith("NOT_FOUND", getRecord(support, { model: "customers", key: "1" }));
}

async function runTheShops(admin: RunContext): Promise<void> {
  await updateRecord(admin, {
    model: "customers",
    key: "2",
    data: { email: "new.address@example.net", phone: "+1 503 555 0199" },
    reason: "The customer confirmed their new details by phone",
  });
  const key = await latestKey(admin, "stock", equals("quantity", 0));
  await updateRecord(admin, { model: "stock", key, data: { quantity: 120 }, reason: "A delivery came in" });
}

async function keepTheBooks(finance: RunContext): Promise<void> {
  await updateRecord(finance, {
    model: "orders",
    key: await latestKey(finance, "orders", equals("status", "delivered"), equals("payment_status", "paid")),
    data: { payment_status: "refunded" },
    reason: "The parcel arrived damaged",
  });
  await updateRecord(finance, {
    model: "products",
    key: "1",
    data: { price: "139.00" },
    reason: "End-of-season price",
  });
}

/** These wait on /approvals for the lead. */
async function askToUndoMistakes(support: RunContext): Promise<void> {
  await createRecord(support, { model: "orders", data: { customer_id: 1, note: "Taken by phone." } });
  await deleteRecord(support, {
    model: "orders",
    key: await latestKey(support, "orders"),
    reason: "I opened this order for the wrong customer",
  });
  await deleteRecord(support, {
    model: "shipments",
    key: await latestKey(support, "shipments", equals("status", "in_transit")),
    reason: "The label was printed, but the parcel never left",
  });
}

async function helpAlderCustomers(support: RunContext): Promise<void> {
  await createRecord(support, {
    model: "customers",
    data: {
      first_name: "Maya",
      last_name: "Turner",
      email: "maya.turner@example.org",
      signup_source: "phone",
      support_pin: "482913",
    },
  });
  await refusedWith("WRITE_DISABLED", deleteRecord(support, { model: "customers", key: "2" }));
  await revealValue(support, { model: "customers", key: "1", field: "email", reason: "Their receipt did not arrive" });
  const { values } = await getRecord(support, { model: "customers", key: "1" });
  await updateRecord(support, {
    model: "customers",
    key: "1",
    data: { tier: values.tier === "gold" ? "silver" : "gold", address: { delivery: { instructions: "Ring twice" } } },
  });
}

function equals(field: string, value: string | number): Filter {
  return { field, op: "eq", value };
}

async function latestKey(context: RunContext, model: string, ...filters: Filter[]): Promise<string> {
  const { rows } = await queryRecords(context, {
    model,
    filters,
    order: [{ field: "id", direction: "desc" }],
    limit: 10,
  });
  const key = rows[0]?.key;
  if (!key) throw new Error(`The example shop has no ${model} to work on.`);
  return key;
}

export async function refusedWith(code: ErrorCode, attempt: Promise<unknown>): Promise<void> {
  try {
    await attempt;
  } catch (error) {
    if (error instanceof LouverError && error.code === code) return;
    throw error;
  }
  throw new Error(`The example shop's policy allowed what it should refuse with ${code}.`);
}
