/** What a cell says: one thing whatever the file's style, or a thing for each style in which it makes sense. */
export type Readings<Style extends string> = string | Partial<Record<Style, string>>;

/** The different things that it says in these styles. */
export function meaningsIn<Style extends string>(readings: Readings<Style>, styles: readonly Style[]): string[] {
  if (typeof readings === "string") return [readings];
  return [...new Set(styles.map((style) => readings[style]).filter((meaning) => meaning !== undefined))];
}

export interface Example<Style extends string> {
  row: number;
  text: string;
  readings: Partial<Record<Style, string>>;
}

/** What the cells of one column show of its style. */
export class Evidence<Style extends string> {
  /** The styles that fit every cell. None, when the cells contradict each other. */
  possible: readonly Style[];
  private readonly styles: readonly Style[];
  /** The first cell of each pattern of agreement among the styles. */
  private readonly examples = new Map<string, Example<Style>>();

  constructor(styles: readonly Style[]) {
    this.styles = styles;
    this.possible = styles;
  }

  add(readings: Readings<Style>, row: number, text: string): void {
    if (typeof readings === "string") return;
    const meanings = this.styles.map((style) => readings[style]);
    const pattern = meanings.map((meaning) => (meaning === undefined ? "-" : meanings.indexOf(meaning))).join("");
    if (this.examples.has(pattern) || meanings.every((meaning) => meaning === undefined)) return;
    this.examples.set(pattern, { row, text, readings });
    this.possible = this.possible.filter((style) => readings[style] !== undefined);
  }

  /** Its own evidence comes first, and the rest of the file only narrows what that leaves open. */
  within(ofFile: readonly Style[]): readonly Style[] {
    if (this.possible.length === 0) return this.styles;
    const shared = this.possible.filter((style) => ofFile.includes(style));
    return shared.length > 0 ? shared : this.possible;
  }

  /** The first cell that says different things in these styles. */
  doubtIn(styles: readonly Style[]): Example<Style> | undefined {
    return [...this.examples.values()].find(({ readings }) => meaningsIn(readings, styles).length > 1);
  }
}
