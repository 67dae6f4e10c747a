import { computed } from "nanostores";
import type { Calculator } from "#shared/calculators/calculator";
import { CALCULATORS } from "#shared/calculators/catalog";
import { type Fork, type Input, inUnits } from "#shared/calculators/form/form";
import type { Units } from "#shared/rf/format";
import { restorableAtom } from "../../state/work-in-progress";

/** A text keeps the units it was typed in, so that changing units never turns 20 m into 20 ft. */
export interface Entry {
  readonly text: string;
  readonly units: Units;
}

/** What the user has changed in one calculator, by flag and by label. It outlives a visit to another. */
export interface Sheet {
  readonly entries: ReadonlyMap<string, Entry>;
  readonly ways: ReadonlyMap<string, number>;
}

const BLANK: Sheet = { entries: new Map(), ways: new Map() };

export const $calculatorName = restorableAtom("calculator", CALCULATORS[0].name);
export const $calculator = computed(
  $calculatorName,
  (name) => CALCULATORS.find((calculator) => calculator.name === name) ?? CALCULATORS[0],
);
export const $sheets = restorableAtom<ReadonlyMap<string, Sheet>>("calculatorSheets", new Map());

export const sheetOf = (sheets: ReadonlyMap<string, Sheet>, calculator: Calculator): Sheet =>
  sheets.get(calculator.name) ?? BLANK;

export const entryOf = ({ entries }: Sheet, input: Input, units: Units): Entry =>
  entries.get(input.flag) ?? { text: inUnits(input.example, units), units };

export const wayOf = ({ ways }: Sheet, fork: Fork): number => ways.get(fork.label) ?? 0;

export function enter(input: Input, entry: Entry): void {
  changeSheet((sheet) => ({ ...sheet, entries: new Map(sheet.entries).set(input.flag, entry) }));
}

export function chooseWay(fork: Fork, way: number): void {
  changeSheet((sheet) => ({ ...sheet, ways: new Map(sheet.ways).set(fork.label, way) }));
}

function changeSheet(change: (sheet: Sheet) => Sheet): void {
  const [sheets, calculator] = [$sheets.get(), $calculator.get()];
  $sheets.set(new Map(sheets).set(calculator.name, change(sheetOf(sheets, calculator))));
}
