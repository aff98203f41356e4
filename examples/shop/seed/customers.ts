import type { Random } from "./random.ts";
import { DAY_MS, date, type Row, timestamp } from "./rows.ts";

export interface Customer {
  id: number;
  tenant: string;
  joinedAt: number;
  row: Row;
}

const COUNT = 600;
const DAYS_OF_SIGN_UPS = 720;

const FIRST_NAMES =
  `Aisha Amara Andrés Anika Ben Camille Carlos Chloé Daniel Dev Elena Emeka Farah Felix Grace Hana Hugo
  Imani Isaac Jonas Julia Kenji Layla Leo Lucía Malik Maya Mei Nadia Noah Olivia Omar Priya Rafael Rosa Samuel Sofia
  Tariq Theo Uma Victor Wei Yara Zoë`.split(/\s+/);
const LAST_NAMES = `Abbott Adeyemi Alvarez Bauer Bennett Chen Costa Dubois Eriksen Fischer Fontaine García Gupta Haddad
  Hayes Ibrahim Ito Jensen Kaplan Kim Kowalski Larsen Mendes Moreau Müller Nakamura Nguyen Novak O'Brien Okafor Patel
  Quinn Reyes Rossi Sato Silva Tanaka Turner Varga Walsh Young`.split(/\s+/);
const STREETS = ["Maple Street", "Harbor Road", "Juniper Lane", "Mill Avenue", "Orchard Way", "Summit Drive"];
const CITIES = [
  { city: "Portland", state: "OR", zip: "972", area: "503" },
  { city: "Seattle", state: "WA", zip: "981", area: "206" },
  { city: "Denver", state: "CO", zip: "802", area: "303" },
  { city: "Austin", state: "TX", zip: "787", area: "512" },
  { city: "Chicago", state: "IL", zip: "606", area: "312" },
  { city: "Boston", state: "MA", zip: "021", area: "617" },
  { city: "Atlanta", state: "GA", zip: "303", area: "404" },
  { city: "Minneapolis", state: "MN", zip: "554", area: "612" },
];
const NOTES = [
  "Prefers email to phone calls.",
  "Buys for a small team.\nAsks for an invoice with every order.",
  "Had a late delivery, and was offered free shipping.",
  "Wants parcels held at the depot.",
];

/** Ids rise with the day of joining. */
export function makeCustomers(random: Random, now: number): Customer[] {
  return Array.from({ length: COUNT }, (_, index) => {
    const id = index + 1;
    const tenant = id % 5 === 0 || id % 5 === 3 ? "birch" : "alder";
    const joinedAt = now - DAY_MS * (1 + (DAYS_OF_SIGN_UPS * (COUNT - index - random.fraction())) / COUNT);
    const row = { id, ...personalData(random, id), ...account(random), tenant_id: tenant };
    return { id, tenant, joinedAt, row: { ...row, created_at: timestamp(joinedAt) } };
  });
}

function personalData(random: Random, id: number): Row {
  const [first, last] = [random.pick(FIRST_NAMES), random.pick(LAST_NAMES)];
  const { city, state, zip, area } = random.pick(CITIES);
  const mailbox = `${first}.${last}${id}`.normalize("NFD").replace(/[^\w.]/g, "");
  const address = {
    street: `${random.between(12, 4800)} ${random.pick(STREETS)}`,
    city,
    state,
    postal_code: zip + random.digits(2),
    country: "US",
    ...(random.chance(0.7) && { verified_on: date(Date.UTC(2024, 0, random.between(1, 365))) }),
    delivery: random.chance(0.2)
      ? { instructions: "Use the side gate", gate_code: random.digits(4) }
      : { instructions: null },
    drop_off: dropOff(random),
    recipients: Array.from({ length: random.between(0, 2) }, () => ({
      name: random.pick(FIRST_NAMES),
      can_sign: random.chance(0.7),
    })),
  };
  return {
    first_name: first,
    last_name: last,
    email: `${mailbox.toLowerCase()}@example.${random.pick(["com", "org", "net"])}`,
    phone: random.chance(0.9) ? `+1 ${area} 555 01${random.digits(2)}` : null,
    // No SSN begins with 9, and no taxpayer number that does has a middle pair below 50.
    ssn: random.chance(0.8) ? `9${random.digits(2)}-${random.between(10, 49)}-${random.digits(4)}` : null,
    date_of_birth: random.chance(0.85) ? date(Date.UTC(1955, 0, random.between(1, 50 * 365))) : null,
    address: JSON.stringify(address),
  };
}

function dropOff(random: Random): object {
  if (random.chance(0.6)) return { kind: "door", needs_signature: random.chance(0.3) };
  if (random.chance(0.6)) return { kind: "locker", locker_number: random.between(1, 240) };
  return { kind: "neighbor", neighbor_name: random.pick(FIRST_NAMES) };
}

function account(random: Random): Row {
  return {
    tier: random.pick(["standard", "standard", "standard", "standard", "silver", "silver", "gold"]),
    marketing_opt_in: Number(random.chance(0.45)),
    signup_source: random.pick(["web", "web", "web", "store", "phone", "referral"]),
    notes: random.chance(0.15) ? random.pick(NOTES) : null,
    password_hash: `$example$${random.digits(40, 16)}`,
    support_pin: random.chance(0.5) ? random.digits(6) : null,
    api_secret: `shop_${random.digits(32, 16)}`,
  };
}
