export interface RevealSettings {
  /** How long the console shows a revealed value. */
  show_seconds: number;
  /** How many values one person may reveal in any `period_minutes`. */
  limit: number;
  period_minutes: number;
  /** How long an approved reveal waits to be used. */
  approval_window_minutes: number;
}

export const DEFAULT_REVEAL_SETTINGS: RevealSettings = {
  show_seconds: 30,
  limit: 20,
  period_minutes: 60,
  approval_window_minutes: 60,
};
