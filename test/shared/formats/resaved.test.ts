import { describe, expect, test, vi } from "vitest";
import { readSweep } from "#shared/formats/read";
import { attempt } from "#shared/rf/problem";
import { SAMPLES, expectSampleReadings, read, sampleText } from "./samples";

const utf16 = (text) => Buffer.from(text, "utf16le");
const eachLine = (change) => (text) => text.replace(/[^\r\n]+/g, change);

const EDITORS = {
  "a byte order mark": (text) => `\ufeff${text}`,
  "UTF-16": (text) => utf16(`\ufeff${text}`),
  "big-endian UTF-16": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-16 without a mark": utf16,
  "CR LF": (text) => text.replace(/\r?\n/g, "\r\n"),
  "CR CR LF": (text) => text.replace(/\r?\n/g, "\r\r\n"),
  CR: (text) => text.replace(/\r?\n/g, "\r"),
  "no last line end": (text) => text.trimEnd(),
  "a DOS end mark": (text) => `${text}\x1a`,
  "empty lines": (text) => `\n${text.replaceAll("\n", "\n \n")}`,
  "spaces around lines": eachLine((line) => `  ${line} `),
  "upper case": (text) => text.toUpperCase(),
  "lower case": (text) => text.toLowerCase(),
  "a code fence": (text) => `\`\`\`text\n${text}\`\`\`\n`,
};

describe.each(Object.entries(EDITORS))("saved with %s", (_, save) => {
  test.each(SAMPLES)("%s", (name) => expectSampleReadings(read(save(sampleText(name)))));
});

/** Every way in which a spreadsheet writes rows of cells. */
function* spreadsheets(rows) {
  const width = Math.max(...rows.map((row) => row.length));
  for (const separator of [",", ";", "\t", ", ", "; "]) {
    for (const mark of [".", ","]) {
      for (const quotesAll of [false, true]) {
        for (const top of [[], [[`sep=${separator[0]}`]], [["40 m dipole", "2026"], []]]) {
          const cellOf = (cell = "") => {
            const text = /^[-.\d][-+.\de]*$/.test(cell) ? cell.replace(".", mark).replace(/^-/, "−") : cell;
            return quotesAll || text.includes(separator[0]) ? `"${text}"` : text;
          };
          const lineOf = (row) => Array.from({ length: width + 1 }, (_, i) => cellOf(row[i])).join(separator);
          yield [...top, ...rows, []].map(lineOf).join("\r\n");
        }
      }
    }
  }
}

const TOUCHSTONE = SAMPLES.filter((name) => /\.s\dp$/.test(name));
const TABLES = SAMPLES.filter((name) => name.endsWith(".csv") && !name.includes("bare-"));
const linesOf = (name) => sampleText(name).trim().split(/\r?\n/);

test.each(TOUCHSTONE)("%s, through a spreadsheet", (name) => {
  const inCells = linesOf(name).map((line) => line.trim().split(/\s+/));
  const inOneCell = linesOf(name).map((line) => [line]);
  for (const text of [...spreadsheets(inCells), ...spreadsheets(inOneCell)]) expectSampleReadings(read(text));
});

test.each(TOUCHSTONE)("%s, with decimal commas", (name) => {
  expectSampleReadings(read(sampleText(name).replaceAll(".", ",")));
});

test.each(TABLES)("%s, through a spreadsheet, in either order of columns", (name) => {
  const rows = linesOf(name).map((line) => line.split(/[,;]/));
  const reversed = rows.map((row) => row.toReversed());
  for (const text of [...spreadsheets(rows), ...spreadsheets(reversed)]) expectSampleReadings(read(text));
});

const ROWS = "7.0,12.5,0\n7.1,50,-50\n7.2,50,100\n7.3,1950,0\n";

test.each([
  "freq_mhz,r_ohm,x_ohm",
  "f/MHz,Rs/Ω,Xs/Ω",
  "Frequency in MHz,Resistance (R),Reactance (X)",
  "Fréquence [MHz],Résistance,Réactance",
  "Frequenz (MHz),Z real,Z imag",
  "Frequency（MHz）,R（Ω）,jX",
  "MHz,R,X",
  "Frequency (M Hz),R,X",
  "freq_mega_hertz,R,X",
  "Frequenz/MHz,Wirkwiderstand/Ohm,Blindwiderstand/Ohm",
  "Frequenz (MHz),Realteil (Ohm),Imaginärteil (Ohm)",
  "Frecuencia MHz,Resistencia,Reactancia",
  "Frequenza (MHz),Resistenza,Reattanza",
  "Frequência (MHz),Resistência,Reatância",
  "Frequentie (MHz),Weerstand,Reactantie",
  "Taajuus (MHz),Resistanssi,Reaktanssi",
  "Częstotliwość [MHz],R,X",
  "Частота, МГц;R, Ом;X, Ом",
  "周波数(MHz),R(Ω),X(Ω)",
  "Frequency (MHz),Resistance R (Ω),Reactance X (Ω)",
  "Freq[MHz],R-in(real),X-in(imag)",
  "Freq MHz,Impedance (real part),Impedance (imaginary part)",
  "Freq MHz,R,X (j ohms)",
  "Freq MHz,Antenna R,Antenna X",
  "Freq MHz, R avg, X avg, SWR",
  "Freq (MHz),Real (R),Imaginary (X)",
  "f [MHz],Z_R,Z_X",
  "MHz,R,X,Rr,Rrad,R avg,X avg",
  "{old} dipole\nMHz,R,X",
  "f (MHz),R (Î©),X (Î©)",
  "f(MHz) R X Notes",
  "# MHz R X",
  "Freq (MHz)   R (ohm)   X (ohm)",
  "Frequency,R,X\nMHz,Ω,Ω",
  "Sweep,Impedance,\nFrequency (MHz),R,X",
  '"Frequency\n(MHz)",R,X',
  "#\n# Frequency range: 7 to 7.3 MHz, R and X\n#\nFrequency (MHz),R,X",
  "Dipole 66' 6\"\nFrequency,7.1 MHz,SWR,1.2\nFrequency (MHz),R,X",
])("the header %j", (header) => expectSampleReadings(read(`${header}\n${ROWS}`)));

test.each([
  "f (kHz);R;X\n7.000;12,5;0\n7.100;50;-50\n7.200;50;100\n7.300;1.950;0\n",
  'f (kHz),R,X\n"7,000",12.5,0\n"7,100",50,-50\n"7,200",50,100\n"7,300","1,950",0\n',
  "f (Hz);R;X\n7\u00a0000\u00a0000;12,5;0\n7 100 000;50;(50)\n7'200'000;50;100\n7.300.000;1 950,0;0\n",
  "f (MHz)\tR\tX\n7,000\t12,500\t0\n7,100\t50\t50-\n7,200\t５０\t1,00E+02\n7,300\t1950\t0\n",
  "f,R,X\n7 MHz,12.5 Ω,0\n7100 kHz,50 ohm,-j50\n7.2MHz,50,+j100\n7300000 Hz,1950,0\n",
  "f (MHz),R (kΩ),X\n7.0,0.0125,0\n7.1,0.05,-50\n7.2,0.05,100\n7.3,1.95,0\n",
  'Note,f (MHz),,R,X\n"wet,\nwindy",7.0,,12.5,0\n"",7.1,,50,-50\n3" cut,7.2,,50,100\n4" cut,7.3,,1950,0\n',
  "f (MHz)\tR\tX\n7.0\t\t12.5\t0\n7.1\t\t50\t-50\n7.2\t\t50\t100\n7.3\t\t1950\t0\n",
  "| f (MHz) | R | X |\n|---|---|---|\n| 7.0 | 12.5 | 0 |\n| 7.1 | 50 | -50 |\n| 7.2 | 50 | 100 |\n| 7.3 | 1950 | 0 |",
  `MHz,R,X\n${ROWS}`.replace(/[^,\n]+/g, "'$&'"),
  `MHz,R,X\n${ROWS.replace("-", "'-").replace("100", "+ 100")}`,
  `MHz,R,X\n${ROWS.replace(/[^,\n]+/g, '="$&"')}`,
  "MHz;R;X\n7.000;12,5;0\n7.100;50;-50\n7.200;50;100\n7.300;1950;0\n",
  "Note,MHz,R,X\nok,7.0,12.5,0\n#1,7.1,50,-50\n# a remark\n!,7.2,50,100\n% low,7.3,1950,0\n",
  `MHz,R,X\n#6.9,10,0\n${ROWS}`,
  `MHz,R,X,Re S11,Im S11\n${ROWS.replaceAll("\n", ",,\n")}`,
  // S11 against 75 Ω.
  "MHz,R,X,Re S11,Im S11\n7.0,12.5,0,-0.714,0\n7.1,50,-50,-0.034,-0.414\n7.2,50,100,0.268,0.585\n7.3,1950,0,0.926,0\n",
  // R and X rounded, beside an exact S11.
  "MHz,R,X,Re S11,Im S11\n7.0,13,0,-0.6,0\n7.1,50,-50,0.2,-0.4\n7.2,50,100,0.5,0.5\n7.3,2000,0,0.95,0\n",
  `#Frequency(MHz);R;X\n${ROWS.replaceAll("\n", ";;\n")}`,
  `"#Frequency(MHz);R;X",,\n${ROWS}`,
  "# Hz S RI R 50\n,7000000 -0.6 0\n,7100000 0.2 -0.4\n,7200000 0.5 0.5\n,7300000 0.95 0\n",
  "# kHz S RI R 50\n7.000;-0,6;0\n7.100;0,2;-0,4\n7.200;0,5;0,5\n7.300;0,95;0\n",
  "2026\n#Hz S RI R=50 ohms\nfreq re im\n7,000,000 -.6 0\n7.1e6\u00a0+0.2\u00a0–0.4\n007200000 5E-001 .5\n7300000. .95 0\n",
  '// edited\n{"Measurements": [{"fq": "7,0", "r": 12.5, "x": 0}, {"fq": 7.1, "r": 50, "x": "−50"},\n' +
    '{"fq": 7.2, "r": 50, "x": 100}, {"fq": 7.3, "r": 1950, "x": 0},]}',
])("typed or formatted cells %#", (text) => expectSampleReadings(read(text)));

test.each([
  [
    "accents in the header",
    `Fréquence (kHz);Résistance;Réactance\n7000;12,5;0\n7100;50;-50\n7200;50;100\n7300;1950;0\n`,
  ],
  ["a no-break space between thousands", `MHz;R;X\n${ROWS.replaceAll(",", ";").replace("1950", "1\xa0950")}`],
  ["Windows' dash for minus", `MHz,R,X\n${ROWS.replace("-", "\x96")}`],
])("Latin-1 with %s", (_, text) => expectSampleReadings(read(Buffer.from(text, "latin1"))));

test.each(["MHz,R,X", "MHz,R (Ω),X (Ω)"])("%s reads the same in a browser, which has no Buffer", (header) => {
  const bytes = new TextEncoder().encode(`${header}\n${ROWS}`);
  vi.stubGlobal("Buffer", undefined);
  const { value } = attempt(() => readSweep(bytes, "file"));
  vi.unstubAllGlobals();
  expectSampleReadings(value);
});

test("megahertz in thousands stay so where an analyzer reaches them", () => {
  expect([...read("MHz;R;X\n1.240;45,5;0\n1.300;46,5;0\n").sweep.frequencyHz]).toEqual([1.24e9, 1.3e9]);
});
