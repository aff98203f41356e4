export const THEMES = ["system", "light", "dark"] as const;
export type Theme = (typeof THEMES)[number];

export const THEME_COOKIE = "louver_theme";
const ONE_YEAR_IN_SECONDS = 365 * 24 * 60 * 60;

export function themeFrom(text: string | undefined): Theme {
  return THEMES.find((theme) => theme === text) ?? "system";
}

export function currentTheme(): Theme {
  return themeFrom(document.documentElement.dataset.theme);
}

export function applyTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API is missing on plain HTTP.
  document.cookie = `${THEME_COOKIE}=${theme}; Path=/; Max-Age=${ONE_YEAR_IN_SECONDS}; SameSite=Lax`;
}
