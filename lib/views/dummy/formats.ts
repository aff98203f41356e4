import { dummyDate } from "./numbers.ts";
import { textMatching } from "./pattern.ts";
import type { Random } from "./random.ts";

export interface Format {
  format: string;
  pattern?: RegExp;
  protocol?: RegExp;
  hostname?: RegExp;
  precision?: number | null;
  alg?: string;
}

/** `word` is the free part: the caller sizes it to meet a length. */
type FormatWriter = (word: string, random: Random, format: Format) => string;

const DIGITS = "0123456789";

function base64Url(text: string): string {
  return btoa(text).replaceAll("=", "").replaceAll("+", "-").replaceAll("/", "_");
}

function time(random: Random, { precision }: Format): string {
  const clock = dummyDate([], random)
    .toISOString()
    .slice(11, precision === -1 ? 16 : 19);
  return precision && precision > 0 ? `${clock}.${random.text(DIGITS, precision)}` : clock;
}

function date(random: Random): string {
  return dummyDate([], random).toISOString().slice(0, 10);
}

function url(word: string, random: Random, { protocol, hostname }: Format): string {
  const scheme = !protocol || protocol.test("https") ? "https" : textMatching(protocol, 3, random);
  const host = !hostname || hostname.test("example.com") ? "example.com" : textMatching(hostname, 5, random);
  return `${scheme}://${host}/${word}`;
}

function cardNumber(random: Random): string {
  const body = `411111${random.text(DIGITS, 9)}`;
  const doubled = [...body].map((digit, at) => Number(digit) * (at % 2 === 0 ? 2 : 1));
  const sum = doubled.reduce((total, value) => total + (value > 9 ? value - 9 : value), 0);
  return `${body}${(10 - (sum % 10)) % 10}`;
}

function iban(random: Random): string {
  const account = `00000000${random.text(DIGITS, 10)}`;
  // 131400 is "DE00" with its letters as numbers.
  return `DE${String(98n - (BigInt(`${account}131400`) % 97n)).padStart(2, "0")}${account}`;
}

/** Formats with no pattern, or one that gives unreadable text. Hosts and addresses are those reserved for examples. */
export const FORMAT_WRITERS: Readonly<Record<string, FormatWriter>> = {
  email: (word) => `${word}@example.com`,
  url,
  hostname: (word) => `${word}.example.com`,
  uuid: (_, random, { pattern }) => textMatching(uuidPattern(pattern), 0, random),
  date: (_, random) => date(random),
  time: (_, random, format) => time(random, format),
  datetime: (_, random, format) => `${date(random)}T${time(random, format)}Z`,
  duration: (_, random) => `P${random.integer(1, 30)}DT${random.integer(1, 23)}H`,
  ipv4: (_, random) => `192.0.2.${random.integer(1, 254)}`,
  ipv6: (_, random) => `2001:db8::${random.integer(1, 0xffff).toString(16)}`,
  cidrv4: (_, random) => `192.0.2.0/${random.integer(24, 32)}`,
  cidrv6: (_, random) => `2001:db8::/${random.integer(32, 128)}`,
  e164: (_, random) => `+120255501${random.text(DIGITS, 2)}`,
  emoji: (word, random) => Array.from(word, () => random.pick(["🌱", "🍋", "🚲", "🎈"])).join(""),
  base64: (word) => btoa(word),
  base64url: (word) => base64Url(word),
  json_string: (word) => `"${word}"`,
  credit_card: (_, random) => cardNumber(random),
  iban: (_, random) => iban(random),
  jwt: (word, _, { alg = "HS256" }) =>
    [`{"alg":"${alg}","typ":"JWT"}`, `{"sub":"${word}"}`, "unsigned"].map(base64Url).join("."),
};

/** Version 4 where it is allowed: Zod's pattern for any version would give the nil or the max UUID most of the time. */
function uuidPattern(pattern: RegExp | undefined): RegExp {
  const version = [..."41235678"].find((digit) => pattern?.test(`00000000-0000-${digit}000-8000-000000000000`));
  return new RegExp(`[0-9a-f]{8}-[0-9a-f]{4}-${version ?? 4}[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}`);
}
