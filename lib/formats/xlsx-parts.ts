// The parts of a workbook around its rows.
import { MOST_DIGITS } from "./xlsx-cells.ts";

const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPES = "application/vnd.openxmlformats-officedocument.spreadsheetml";

const TEXT_FORMAT = 49;
const FIRST_OWN_FORMAT = 164;
/** In the order of `STYLES`. */
const OWN_FORMATS = [
  "yyyy\\-mm\\-dd",
  "yyyy\\-mm\\-dd\\ hh:mm:ss",
  ...Array.from({ length: MOST_DIGITS + 1 }, (_, places) => (0).toFixed(places)),
];

export const SHEET_END = "</sheetData></worksheet>";

/** The first row stays in view. A date in a column that is too narrow would show as `####`. */
export function sheetStart(widths: number[]): string {
  const columns = widths.map((width, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`);
  return (
    `${XML}<worksheet xmlns="${MAIN}"><sheetViews><sheetView workbookViewId="0">` +
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>' +
    `<cols>${columns.join("")}</cols><sheetData>`
  );
}

/** By path in the archive. */
export function workbookParts(sheetCount: number): Record<string, string> {
  const eachSheet = (part: (number: number) => string): string =>
    Array.from({ length: sheetCount }, (_, at) => part(at + 1)).join("");
  const override = (path: string, type: string): string =>
    `<Override PartName="/xl/${path}.xml" ContentType="${TYPES}.${type}+xml"/>`;
  const relation = (id: string, type: string, target: string): string =>
    `<Relationship Id="${id}" Type="${RELATIONS}/${type}" Target="${target}"/>`;
  const relations = (items: string): string =>
    `${XML}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items}</Relationships>`;
  return {
    "[Content_Types].xml":
      `${XML}<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      `<Default Extension="xml" ContentType="application/xml"/>${override("workbook", "sheet.main")}` +
      `${override("styles", "styles")}${eachSheet((n) => override(`worksheets/sheet${n}`, "worksheet"))}</Types>`,
    "_rels/.rels": relations(relation("rId1", "officeDocument", "xl/workbook.xml")),
    "xl/_rels/workbook.xml.rels": relations(
      eachSheet((n) => relation(`rId${n}`, "worksheet", `worksheets/sheet${n}.xml`)) +
        relation(`rId${sheetCount + 1}`, "styles", "styles.xml"),
    ),
    "xl/workbook.xml":
      `${XML}<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>` +
      `${eachSheet((n) => `<sheet name="Sheet${n}" sheetId="${n}" r:id="rId${n}"/>`)}</sheets></workbook>`,
    "xl/styles.xml": styles(),
  };
}

function styles(): string {
  const list = (name: string, items: string[]): string =>
    `<${name} count="${items.length}">${items.join("")}</${name}>`;
  const font = (weight: string): string => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;
  const fill = (pattern: string): string => `<fill><patternFill patternType="${pattern}"/></fill>`;
  const style = (format: number, fontId = 0): string =>
    `<xf numFmtId="${format}" fontId="${fontId}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`;
  const formats = OWN_FORMATS.map((code, at) => `<numFmt numFmtId="${FIRST_OWN_FORMAT + at}" formatCode="${code}"/>`);
  const ownStyles = OWN_FORMATS.map((_, at) => style(FIRST_OWN_FORMAT + at));
  const parts = [
    list("numFmts", formats),
    list("fonts", [font(""), font("<b/>")]),
    list("fills", [fill("none"), fill("gray125")]),
    list("borders", ["<border><left/><right/><top/><bottom/><diagonal/></border>"]),
    list("cellStyleXfs", ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
    list("cellXfs", [style(0), style(TEXT_FORMAT, 1), style(TEXT_FORMAT), ...ownStyles]),
    list("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
  ];
  return `${XML}<styleSheet xmlns="${MAIN}">${parts.join("")}</styleSheet>`;
}
