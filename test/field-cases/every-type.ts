import { parseJson } from "../../lib/views/json-text.ts";

const UUID = "123e4567-e89b-12d3-a456-426614174000";
const DOCUMENT = '{"n": 9007199254740993,  "x": 1.10}';

/** For each column: its type, a stored value as SQL, that value on the wire, and another wire value to write. */
const SHARED = [
  ["text", "' a\r\nb 🙂'", " a\r\nb 🙂", ""],
  ["varchar(5)", "'00501'", "00501", "1e3"],
  ["bigint", "-9223372036854775808", "-9223372036854775808", "9223372036854775807"],
  ["smallint", "7", 7, -7],
  ["numeric(10,2)", "1.5", "1.50", "-12345678.90"],
  ["double precision", "0.30000000000000004", 0.30000000000000004, 1e-300],
  ["boolean", "true", true, false],
  ["date", "'2001-07-01'", "2001-07-01", "0099-12-31"],
  ["time(6)", "'23:59:59.000001'", "23:59:59.000001", "00:00:00.123456"],
  ["timestamp", "'2024-03-10 02:30:00'", "2024-03-10T02:30:00", "2024-11-03T01:30:00.000001"],
  ["jsonb", `'"12"'`, "12", 12],
];
// MySQL has no UUID type, and keeps JSON's numbers as 64 bits.
const NOT_MYSQL = [
  ["uuid", `'${UUID}'`, UUID, UUID.replace("123", "abc")],
  ["json", `'${DOCUMENT}'`, parseJson(DOCUMENT), parseJson("[1e400, null]")],
];

const OWN = {
  sqlite: [
    ...NOT_MYSQL,
    ["blob", "x'00ff'", "AP8=", ""],
    ["integer", "'n/a'", "n/a", 1],
    ["boolean", "2", 2, true],
    ["real", "9e999", "Infinity", 2],
    ["datetime", "1710037800", "2024-03-10T02:30:00Z", "1969-07-20T20:17:40Z"],
    ["uuid", `x'${UUID.replaceAll("-", "")}'`, UUID, UUID.replace("123", "abc")],
    ["", "12", 12, "twelve"],
  ],
  postgres: [
    ...NOT_MYSQL,
    ["bytea", "'\\x00ff'", "AP8=", ""],
    ["char(4)", "'ab'", "ab  ", "abcd"],
    ["real", "0.1", 0.1, 51.50735],
    ["float8", "'NaN'", "NaN", "-Infinity"],
    ["numeric", "'NaN'", "NaN", "0.000000000000000000000000000010"],
    ["numeric(4,-2)", "1200", "1200", "-300"],
    ["timestamptz", "'2024-03-10 02:30:00.123456+02'", "2024-03-10T00:30:00.123456+00:00", "1883-11-18T12:00:00+00:00"],
    ["timestamp", "'infinity'", "infinity", "2000-01-01T00:00:00"],
    ["timetz", "'10:00+05:30'", "10:00:00+05:30", "10:00:00-03:00"],
    ["bigint[]", "'[0:1]={9007199254740993,NULL}'", ["9007199254740993", null], [[1], [2]]],
    ["boolean[]", "'{t,f}'", [true, false], []],
    ["jsonb[]", `array['[1.10]'::jsonb]`, [parseJson("[1.10]")], [{ a: '"' }]],
    ["timestamp[]", `'{"2024-03-10 02:30:00"}'`, ["2024-03-10T02:30:00"], ["2001-07-01T00:00:00.5"]],
    ["bytea[]", `array['\\x00ff'::bytea]`, ["AP8="], ["XA=="]],
    ["interval", "'1 mon 2 days'", "1 mon 2 days", "00:00:01.5"],
    ["bit(3)", "'101'", "101", "010"],
    ["inet", "'192.0.2.1'", "192.0.2.1", "192.0.2.0/24"],
    ["point", "'(1,2)'", "(1,2)", "(0.1,3)"],
    ["int4range", "'[1,3)'", "[1,3)", "empty"],
  ],
  mysql: [
    ["blob", "x'00ff'", "AP8=", ""],
    ["binary(2)", "x'00ff'", "AP8=", "XAA="],
    ["bigint unsigned", "18446744073709551615", "18446744073709551615", "18446744073709551614"],
    ["int(6) zerofill", "42", 42, 4294967295],
    ["decimal(65,30)", `0.${"0".repeat(29)}1`, `0.${"0".repeat(29)}1`, `-${"9".repeat(35)}.${"9".repeat(30)}`],
    ["decimal(5,2) zerofill", "0.5", "0.50", "10.00"],
    ["float", "16777215", 16777215, 51.50735],
    ["tinyint(1)", "2", 2, true],
    ["bit(1)", "1", true, false],
    ["bit(64)", "18446744073709551615", "18446744073709551615", 49],
    ["year", "0", 0, 2155],
    ["time", "'-838:59:59'", "-838:59:59", "100:00:01"],
    ["date", "'0000-00-00'", "0000-00-00", "2000-01-01"],
    ["datetime", "'2024-03-00 00:00:00'", "2024-03-00 00:00:00", "2000-01-01T00:00:10"],
    ["timestamptz", "'2024-03-10 00:30:00.123456'", "2024-03-10T00:30:00.123456+00:00", "2038-01-19T03:14:07+00:00"],
    ["timestamptz", "'0000-00-00'", "0000-00-00 00:00:00", "1970-01-01T00:00:01+00:00"],
    ["enum('2','1','')", "'1'", "1", "2"],
    ["set('b','a','c')", "'a,b'", ["b", "a"], []],
    ["json", `'{"n": 9007199254740993}'`, parseJson('{"n": 9007199254740993}'), parseJson("[18446744073709551615]")],
    ["varchar(9) character set latin1", "'é'", "é", "Straße"],
    ["point", "st_geomfromtext('POINT(1 2)', 3857)", "SRID=3857;POINT(1 2)", "POINT(0.1 3)"],
  ],
};

export function everyType(engine) {
  const columns = [...SHARED, ...OWN[engine]].map(([type, literal, wire, other], at) => ({
    name: `c${at}`,
    type,
    literal,
    wire,
    other,
  }));
  const list = (part) => columns.map(part).join(", ");
  const exactly = ({ name }) =>
    ({ sqlite: `quote(${name})`, postgres: `${name}::text`, mysql: `hex(concat(${name}))` })[engine];
  return {
    columns,
    ddl: `
      create table every_type (id integer primary key, note text, ${list(({ name, type }) => `${name} ${type}`)});
      insert into every_type values (1, 'first', ${list(({ literal }) => literal)}), (2, 'second', ${list(({ literal }) => literal)});`,
    /** Selects the first row exactly as it is stored. */
    dump: `select ${list((column) => `${exactly(column)} as ${column.name}`)} from every_type where id = 1`,
  };
}
