import { atom } from "nanostores";
import type { Calculator } from "#shared/calculators/calculator";
import { CALCULATORS } from "#shared/calculators/catalog";
import { type Fork, type Input, inUnits } from "#shared/calculators/form/form";
import type { Units } from "#shared/rf/format";

/** A text keeps the units it was typed in, so that changing units never turns 20 m into 20 ft. */
export interface Entry {
  readonly text: string;
  readonly units: Units;
}

/** What the user has changed in one calculator. It outlives a visit to another. */
export interface Sheet {
  readonly entries: ReadonlyMap<Input, Entry>;
  readonly ways: ReadonlyMap<Fork, number>;
}

const BLANK: Sheet = { entries: new Map(), ways: new Map() };

export const $calculator = atom(CALCULATORS[0]);
export const $sheets = atom<ReadonlyMap<Calculator, Sheet>>(new Map());

export const sheetOf = (sheets: ReadonlyMap<Calculator, Sheet>, calculator: Calculator): Sheet =>
  sheets.get(calculator) ?? BLANK;

export const entryOf = ({ entries }: Sheet, input: Input, units: Units): Entry =>
  entries.get(input) ?? { text: inUnits(input.example, units), units };

export const wayOf = ({ ways }: Sheet, fork: Fork): number => ways.get(fork) ?? 0;

export function enter(input: Input, entry: Entry): void {
  changeSheet((sheet) => ({ ...sheet, entries: new Map(sheet.entries).set(input, entry) }));
}

export function chooseWay(fork: Fork, way: number): void {
  changeSheet((sheet) => ({ ...sheet, ways: new Map(sheet.ways).set(fork, way) }));
}

function changeSheet(change: (sheet: Sheet) => Sheet): void {
  const [sheets, calculator] = [$sheets.get(), $calculator.get()];
  $sheets.set(new Map(sheets).set(calculator, change(sheetOf(sheets, calculator))));
}
