import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { impedanceAtPoint, pointAt } from "#shared/rf/sweep";
import { fixture } from "#test/support/folders";
import { codesOf, read, refusalOf } from "./samples";

const awkward = (name) => readFileSync(fixture("awkward", name), "utf8");

const IMPEDANCES = [
  [38.5, -31],
  [44.25, -9.5],
  [51.5, 12.75],
  [60.25, 36],
];

/** Every figure of the four readings, by the textbook. */
const FIGURES = IMPEDANCES.map(([r, x], i) => {
  const rhoAt = (z0) => Math.hypot(r - z0, x) / Math.hypot(r + z0, x);
  const swrAt = (z0) => (1 + rhoAt(z0)) / (1 - rhoAt(z0));
  const [rho, rad, thetaRad] = [rhoAt(50), Math.atan2(x, r - 50) - Math.atan2(x, r + 50), Math.atan2(x, r)];
  const [deg, theta] = [rad, thetaRad].map((radians) => (radians * 180) / Math.PI);
  const [re, im, db] = [rho * Math.cos(rad), rho * Math.sin(rad), 20 * Math.log10(rho)];
  const [hz, mhz, z, absX, rl] = [3.5e6 + i * 1e5, (35 + i) / 10, Math.hypot(r, x), Math.abs(x), -db];
  const signs = { sx: x < 0 ? "-" : "+", sim: im < 0 ? "-" : "+", absIm: Math.abs(im), deg360: (deg + 360) % 360 };
  return {
    hz,
    mhz,
    r,
    x,
    absX,
    z,
    theta,
    thetaRad,
    re,
    im,
    rho,
    db,
    rl,
    deg,
    rad,
    swr: swrAt(50),
    swr75: swrAt(75),
    ...signs,
  };
});

/** A header, and a row in which `$name` stands for a figure, and `$j` for j. */
const tableOf = (header, row) =>
  [header, ...FIGURES.map((point) => row.replace(/\$(\w+)/g, (_, name) => point[name] ?? name)), ""].join("\n");

function expectFourReadings(text, codes = []) {
  const result = read(text);
  expect([...result.sweep.frequencyHz]).toEqual([3.5e6, 3.6e6, 3.7e6, 3.8e6]);
  IMPEDANCES.forEach(([r, x], i) => expect(impedanceAtPoint(result.sweep, i)).toBeCloseToComplex(r, x, 2));
  expect(codesOf(result)).toEqual(codes);
  return result.sweep;
}

test.each([
  "complex-z.csv",
  "gain-and-phase.csv",
  "keysight-pna.csv",
  "librevna.csv",
  "magnitude-in-db.csv",
  "option-names-s11.s1p",
  "phase-of-z.csv",
  "point-beside-commas.csv",
  "polar-z.csv",
  "rohde-schwarz.csv",
  "script-gamma.csv",
  "siglent.csv",
  "vnaj-sheet.csv",
  "wrapped-rows.s2p",
])("%s gives the four readings", (name) => {
  const { s21 } = expectFourReadings(awkward(name));
  expect(s21 !== undefined).toBe(name.endsWith(".s2p"));
});

const SIGLENT = (format) => `Meas Type,S11\nFormat,${format}\n\nTrace Data\nFrequency,Formatted Data`;

describe("the four readings", () => {
  test.each([
    ["freq[Hz];db:Trc1_S11;ang:Trc1_S11;", "$hz;$db;$deg;"],
    ["freq[Hz];mag:Trc1_S21;ang:Trc1_S21;mag:Trc2_S11;ang:Trc2_S11;", "$hz;0.5;10;$rho;$deg;"],
    ["freq[Hz];re:Trc1_S11;im:Trc1_S11;re:Trc3_S11;im:Trc3_S11;", "$hz;$re;$im;$re;$im;"],
    ["freq[Hz];re:Mem2[Trc1]_S11;im:Mem2[Trc1]_S11;re:Trc1_S11;im:Trc1_S11;", "$hz;0.1;0.2;$re;$im;"],
    ["freq[Hz];re:Trc1_S22;im:Trc1_S22;", "$hz;$re;$im;"],
    ["%freq[Hz];re:Trc1_S11;im:Trc1_S11;", "$hz,$re,$im,"],
    ["Freq(Hz),S11(MAG),S11(DEG)", "$hz,$rho,$deg"],
    ["Freq(Hz),S22(REAL),S22(IMAG),S11(REAL),S11(IMAG)", "$hz,0.1,0.2,$re,$im"],
    ["Freq(Hz),S11 Log Mag(dB),S11 Phase(Â°)", "$hz,$db,$deg360"],
    ["! DATA Freq,S11 Real,S11 Imag\n! FREQ UNIT MHz\nBEGIN", "$mhz,$re,$im"],
    [SIGLENT("Smith,Real/Imag"), "$hz,$re,$im"],
    [SIGLENT("Smith,Lin/Phase"), "$hz,$rho,$deg"],
    [SIGLENT("Polar,Log/Phase"), "$hz,$db,$deg"],
    ["Frequency (Hz),S11_Magnitude,S11_Magnitude (linear),S11_Phase,S11_VSWR,", "$hz,$db,$rho,$deg,$swr,"],
    ['"Frequency (Hz)";"S11-S-Real";"S11-S-Imaginary"', '"$hz";"$re";"$im"'],
    ['"Freq [MHz]","dB(S(1,1)) []","ang_deg(S(1,1)) [deg]"', "$mhz,$db,$deg"],
    ["Freq [MHz],mag(ActiveS(1:1)) [],cang_rad(S(1,1)) [rad]", "$mhz,$rho,$rad"],
    ['"Freq [MHz]","re(Z(1,1)) []","im(Z(1,1)) []"', "$mhz,$r,$x"],
    ['"Dipole"\n"Freq MHz","Src #","R","X","SWR(50)"', "$mhz,1,$r,$x,$swr"],
    ["Frequency,S11,S11\nMHz,dB,deg", "$mhz,$db,$deg"],
    ["MHz,|Γ|,∠Γ (°)", "$mhz,$rho,$deg"],
    ["MHz,Reflection coefficient,Angle", "$mhz,$rho,$deg"],
    ["MHz,Return loss,Phase", "$mhz,$rl,$deg"],
    ["MHz,SWR,Phase", "$mhz,$swr,$deg"],
    ["MHz,S11 dB,Phase,S21 dB,Phase", "$mhz,$db,$deg,-3,45"],
  ])("of an instrument: %j", (header, row) => void expectFourReadings(tableOf(header, row)));

  test.each([
    ["MHz,|Z|,Theta", "$mhz,$z,$theta"],
    ["MHz,Impedance (Ω),Angle (deg),SWR", "$mhz,$z,$theta,$swr"],
    ["MHz,Zmag,Zphase (rad)", "$mhz,$z,$thetaRad"],
    ["MHz,SWR,|Z|,Phase", "$mhz,$swr75,$z,$theta"],
    ["MHz,Rho,|Z|,Angle", "$mhz,$rho,$z,$theta"],
    ["MHz,Rho,|Z|,Angle", "$mhz,$rho,$z,$deg"],
    ["MHz,SWR,Return loss,|Z|,Phase", "$mhz,$swr,$rl,$z,$deg"],
    ["MHz,|Z|,Phase,Rho,Phase", "$mhz,$z,$theta,$rho,$deg"],
    ["MHz,Return loss,Rs,Phase", "$mhz,$rl,$r,$theta"],
    ["MHz,Return loss,Rs,Phase", "$mhz,$rl,$r,$deg"],
    ["MHz,Real,Imag,SWR", "$mhz,$r,$x,$swr"],
    ["MHz,Real,Imag,SWR", "$mhz,$re,$im,$swr"],
    ["MHz,Rs,Xs,Theta", "$mhz,$r,$absX,$theta"],
    ["MHz,Return loss,Phase,Rs,Xs", "$mhz,$rl,$deg,$r,$absX"],
    ["MHz,Re S11,Im S11,Rs,Xs", "$mhz,$re,$im,$r,$absX"],
  ])(
    "where the columns must bear each other out: %j, %j",
    (header, row) => void expectFourReadings(tableOf(header, row)),
  );

  test.each([
    ["MHz,Z", "$mhz,$r $sx j$absX"],
    ["MHz  Z", "$mhz  $r $sx j$absX"],
    ["MHz\tR+jX (Ω)", "$mhz\t$r$sx$absX$i Ω"],
    ["MHz,Impedance,SWR", "$mhz,$r+$x$j,$swr"],
    ["MHz;Z", "$mhz;$z∠$theta°"],
    ["freq_hz,s11", "$hz,($re$sim$absIm$j)"],
    ["freq_hz,gamma,s21", "$hz,$re$sim$absIm$j,0.5+0j"],
  ])("in one cell: %j, %j", (header, row) => void expectFourReadings(tableOf(header, row)));

  test.each([
    ["freq;reTrc1_S11;imTrc1_S11;", "$hz;$re;$im;", "unit-assumed"],
    ["frequency_hz,gamma_mag,gamma_phase", "$hz,$rho,$rad", "unit-assumed"],
    ["MHz,Magnitude (dB),Phase", "$mhz,$db,$deg", "columns-assumed"],
    ["MHz,Magnitude,Phase", "$mhz,$z,$theta", "columns-assumed"],
    ["MHz,Real,Imag", "$mhz,$re,$im", "columns-assumed"],
    ["MHz,Real,Imag", "$mhz,$r,$x", "columns-assumed"],
    ["# Channel 1\nFrequency, Formatted Data, Formatted Data", "$hz, $re, $im", "columns-assumed"],
    ["", "$mhz,$swr,$r,$x,$z,$theta,$rho,$rl", "no-header"],
  ])(
    "with a warning of what was assumed: %j, %j",
    (header, row, code) => void expectFourReadings(tableOf(header, row), [code]),
  );
});

test("a phase beside a return loss, which may as well be the impedance's, is not taken in silence", () => {
  expect(codesOf(read(tableOf("MHz,Return loss,Phase", "$mhz,$rl,$theta")))).toEqual(["columns-assumed"]);
});

test("a table's other traces are kept", () => {
  const header = "Freq(Hz),S11(DB),S11(DEG),S21(DB),S21(DEG),S12(REAL),S12(IMAG),S22(MAG),S22(DEG)";
  const { s21, s12, s22 } = expectFourReadings(tableOf(header, "$hz,$db,$deg,-20,90,0.3,0.4,0.5,180"));
  expect(pointAt(s21, 1)).toBeCloseToComplex(0, 0.1, 9);
  expect(pointAt(s12, 1)).toBeCloseToComplex(0.3, 0.4, 9);
  expect(pointAt(s22, 1)).toBeCloseToComplex(-0.5, 0, 9);
});

test("a long table is judged by all of its rows", () => {
  const rows = Array.from({ length: 3000 }, (_, i) => `${1e6 + i},${i < 2000 ? 0.01 : -20},90\n`);
  expect(pointAt(read(`Hz,S11_Magnitude,S11_Phase\n${rows.join("")}`).sweep, 2999)).toBeCloseToComplex(0, 0.1, 9);
});

test.each([
  [awkward("fieldfox-db.csv"), /magnitudes alone, no phase/],
  [awkward("fieldfox-db.csv").replace("UNIT dB", "UNIT Degrees"), /a phase alone/],
  [tableOf(SIGLENT("Log Mag"), "$hz,$db"), /magnitudes alone, no phase/],
  [tableOf(SIGLENT("SWR"), "$hz,$swr"), /magnitudes alone, no phase/],
  [tableOf(SIGLENT("Phase"), "$hz,$deg"), /a phase alone/],
  [tableOf('"Freq [GHz]","dB(S(1,1)) []"', "$mhz,$db"), /magnitudes alone, no phase/],
  [tableOf("Frequency, Formatted Data, Formatted Data", "$hz, $db, 0"), /magnitudes alone, no phase/],
  [tableOf("Frequency, Formatted Data, Formatted Data", "$hz, $rho, $deg"), /neither as a reflection nor as/],
  [tableOf("MHz,Z", "$mhz,$z"), /magnitudes alone, no phase/],
  [tableOf("MHz,SWR,Return loss,|Z|", "$mhz,$swr,$rl,$z"), /magnitudes alone, no phase/],
  [tableOf("MHz,S11 dB,S21 dB,Phase", "$mhz,$db,-3,$deg"), /magnitudes alone, no phase/],
  [tableOf("MHz,Re S11", "$mhz,$re"), /real or an imaginary part alone/],
  [tableOf("MHz,SWR,Phase", "$mhz,$swr,$theta"), /may be the reflection's or the impedance's/],
  [tableOf("MHz,|Z|,Phase", "$mhz,$z,$deg"), /neither as a reflection nor as an impedance/],
  [tableOf("MHz,Return loss,|Z|,Phase", "$mhz,$rl,500,$theta"), /neither as a reflection nor as an impedance/],
  [tableOf("MHz,|Z|,S11 phase", "$mhz,$z,$deg"), /one is the reflection's and the other the impedance's/],
  [tableOf("MHz,Z", "$mhz,$r$sx$absX$j").replace("9.5j", "9.5x"), /line 3: "44.25-9.5x"/],
  [awkward("rohde-schwarz.csv").replaceAll("S11", "S21"), /through scan/],
  [awkward("siglent.csv").replace("S11", "S21"), /through scan/],
  [
    tableOf(
      "Hz,Returnloss (dB),Returnphase (°),Transmissionloss (dB),Transmissionphase (°),Rs,Xs",
      "$hz,0,0,$db,$deg,$r,$x",
    ),
    /S11 was not measured/,
  ],
  [tableOf("Hz,Re S11,Im S11,Re S21,Im S21", "$hz,0,0,$re,$im"), /S11 was not measured/],
  ['{"format": 3, "measurements": [{"type": "Open", "data": {}}]}', /a LibreVNA calibration/],
  [readFileSync(fixture("stored", "session-1.feedpoint")), /a Feedpoint session file/],
])("refusal %# names the true cause", (text, message) => expect(refusalOf(text).message).toMatch(message));

test.each([
  ["MHz;R;X", ["3.500", "3.600"], [3.5e6, 3.6e6]],
  ["MHz;R;X", ["1.810", "1.850"], [1.81e6, 1.85e6]],
  ["MHz;R;X", ["5.000", "6.000"], [5e6, 6e6]],
  ["MHz;R;X", ["950", "1.000", "1.050"], [950e6, 1e9, 1.05e9]],
  ["MHz;R;X", ["3", "3.500"], [3e6, 3.5e6]],
  ["kHz;R;X", ["14.000", "14.350"], [14e6, 14.35e6]],
  ["kHz;R;X", ["136.000", "137.000"], [136e3, 137e3]],
  ["f;R;X", ["3.500 MHz", "3.600 MHz"], [3.5e6, 3.6e6]],
  ["# MHz S RI R 50", ["3.500", "3.600"], [3.5e6, 3.6e6]],
])("under %j and beside decimal commas, %j", (header, cells, hertz) => {
  const rows = cells.map((cell) => `${cell};0,5;-0,25\n`);
  expect([...read(`${header}\n${rows.join("")}`).sweep.frequencyHz]).toEqual(hertz);
});
