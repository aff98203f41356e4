import type { Random } from "./random.ts";
import { DAY_MS, date, dollars, type Row } from "./rows.ts";

export interface Product {
  id: number;
  tenant: string;
  cents: number;
  row: Row;
}

export const TENANTS = [
  { id: "alder", name: "Alder Outfitters" },
  { id: "birch", name: "Birch Home" },
];

/** Each range's products, with their prices in dollars. */
const RANGES = [
  { tenant: "alder", category: "apparel", prices: { "Rain shell": 149, "Fleece jacket": 89, "Wool socks": 18 } },
  { tenant: "alder", category: "camping", prices: { "Two-person tent": 329, "Sleeping bag": 189, Headlamp: 39 } },
  { tenant: "alder", category: "packs", prices: { Daypack: 79, "Trekking pack": 219, "Dry bag": 24 } },
  { tenant: "birch", category: "kitchen", prices: { "Stoneware mug": 16, "Enamel pot": 119, "Serving bowl": 42 } },
  { tenant: "birch", category: "lighting", prices: { "Desk lamp": 84, "Pendant light": 159, Lantern: 48 } },
  { tenant: "birch", category: "textiles", prices: { "Linen throw": 95, "Bath towel": 32, "Wool rug": 289 } },
];
const COLOURS = ["moss", "slate", "rust"];
const TAGS = ["bestseller", "gift", "new", "recycled"];

export function makeProducts(random: Random): Product[] {
  const variants = RANGES.flatMap(({ tenant, category, prices }) =>
    Object.entries(prices).flatMap(([name, price]) =>
      COLOURS.map((colour) => ({ tenant, category, name, price, colour })),
    ),
  );
  return variants.map(({ tenant, category, name, price, colour }, index) => {
    const id = index + 1;
    const cents = price * 100 - (price < 50 ? 50 : 0);
    const row = {
      id,
      name: `${name}, ${colour}`,
      sku: `${category.slice(0, 3).toUpperCase()}-${1000 + id}`,
      category,
      price: dollars(cents),
      cost: dollars(Math.round((cents * random.between(38, 62)) / 100)),
      is_active: Number(random.chance(0.92)),
      tags: JSON.stringify(TAGS.filter(() => random.chance(0.3))),
      description: `${name} in ${colour}, from our ${category} range. Guaranteed for ${random.between(2, 5)} years.`,
      tenant_id: tenant,
    };
    return { id, tenant, cents, row };
  });
}

export function makeStock(random: Random, products: Product[], now: number): Row[] {
  return products.flatMap((product) =>
    ["east", "west"].map((warehouse) => ({
      product_id: product.id,
      warehouse,
      quantity: random.chance(0.08) ? 0 : random.between(3, 240),
      reorder_level: random.pick([10, 20, 40]),
      counted_on: date(now - random.between(1, 45) * DAY_MS),
      tenant_id: product.tenant,
    })),
  );
}
