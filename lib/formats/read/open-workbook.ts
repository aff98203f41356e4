import { posix } from "node:path";
import { type Archive, openArchive } from "./archive.ts";
import { damagedWorkbook, unreadable } from "./faults.ts";
import { readNumberFormats } from "./number-formats.ts";
import { SharedStrings } from "./shared-strings.ts";
import type { Sheet, Spreadsheet } from "./sheet.ts";
import type { CellTables } from "./workbook-cell.ts";
import { readWorksheet } from "./worksheet.ts";
import { readElements, unescapeString } from "./xml.ts";

interface Link {
  id: string | undefined;
  /** The last word of its type, which the strict and the usual form of xlsx share. */
  role: string;
  part: string;
}

export async function openWorkbook(path: string): Promise<Spreadsheet> {
  const archive = await openArchive(path);
  const strings = new SharedStrings();
  const close = (): void => {
    archive.close();
    strings.close();
  };
  try {
    return { format: "xlsx", ...(await readWorkbook(archive, strings)), close };
  } catch (error) {
    close();
    throw error;
  }
}

async function readWorkbook(archive: Archive, strings: SharedStrings): Promise<Pick<Spreadsheet, "sheets" | "epoch">> {
  const workbook = partFor(await linksOf(archive, ""), "officeDocument") ?? "xl/workbook.xml";
  if (!archive.has(workbook) || workbook.endsWith(".bin")) throw notXlsx();
  const paths = ["sheets/sheet", "workbook/workbookPr"];
  const [listed = [], [properties] = []] = await readElements(archive.read(workbook), paths);
  if (listed.length === 0) throw notXlsx();

  const links = await linksOf(archive, workbook);
  const stylesPart = partFor(links, "styles");
  const stringsPart = partFor(links, "sharedStrings");
  const tables: CellTables = {
    strings,
    formats: stylesPart ? await readNumberFormats(archive.read(stylesPart)) : [],
    epoch: properties?.date1904 === "1" || properties?.date1904 === "true" ? 1904 : 1900,
  };
  if (stringsPart && archive.has(stringsPart)) await strings.load(archive.read(stringsPart));

  const byId = new Map(links.map((link) => [link.id, link]));
  const sheets = listed.flatMap(({ name = "", state = "visible", ...attributes }): Sheet[] => {
    const link = byId.get(Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1]);
    if (!link) throw damagedWorkbook();
    if (link.role !== "worksheet") return [];
    const rows: Sheet["rows"] = () => readWorksheet(archive.read(link.part), tables);
    return [{ options: { sheet: unescapeString(name) }, isHidden: state !== "visible", rows }];
  });
  return { sheets, epoch: tables.epoch };
}

async function linksOf(archive: Archive, part: string): Promise<Link[]> {
  const folder = posix.dirname(part);
  const name = posix.join(folder, "_rels", `${posix.basename(part)}.rels`);
  if (!archive.has(name)) return [];
  const [links = []] = await readElements(archive.read(name), ["Relationships/Relationship"]);
  return links.map(({ Id, Type = "", Target = "" }) => ({
    id: Id,
    role: posix.basename(Type),
    part: posix.resolve("/", folder, Target).slice(1),
  }));
}

function partFor(links: Link[], role: string): string | undefined {
  return links.find((link) => link.role === role)?.part;
}

function notXlsx(): Error {
  return unreadable(
    "The file is a zip archive or another kind of document, such as .ods, .numbers or .xlsb. Save it as xlsx or CSV.",
  );
}
