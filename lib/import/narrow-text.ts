/** Japanese and Chinese keyboards type digits and letters in a full-width form, such as `１２３`. */
export function narrowText(text: string): string {
  return text.replace(/[\uFF01-\uFF5E]+/g, (wide) => wide.normalize("NFKC"));
}
