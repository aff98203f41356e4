const LANGUAGES = ["en-US", "en-GB", "de", "fr", "es", "it", "nl", "pt"];

let months: Map<string, number> | undefined;

/** From 1 to 12, for a month's name or its usual short form. */
export function monthNamed(word: string): number | undefined {
  months ??= listMonths();
  return months.get(keyOf(word));
}

function listMonths(): Map<string, number> {
  const formats = LANGUAGES.flatMap((language) =>
    (["long", "short"] as const).map((month) => new Intl.DateTimeFormat(language, { month, timeZone: "UTC" })),
  );
  const names = formats.flatMap((format) =>
    Array.from({ length: 12 }, (_, at): [string, number] => [keyOf(format.format(Date.UTC(2000, at, 1))), at + 1]),
  );
  // Excel's own German for March.
  return new Map([...names, ["mrz", 3]]);
}

function keyOf(word: string): string {
  return word
    .normalize("NFD")
    .replace(/[\p{M}.]/gu, "")
    .toLowerCase();
}
