import { useStore } from "@nanostores/react";
import type { ReactNode } from "react";
import { CALCULATOR_GROUPS } from "#shared/calculators/catalog";
import { UnitsChoice } from "../../components/bench-fields";
import { Select } from "../../components/choice";
import { CalculatorView } from "./calculator-view";
import { $calculator, $calculatorName } from "./state";
import "./tools.css";

const TITLES = Object.fromEntries(
  Object.values(CALCULATOR_GROUPS).flatMap((calculators) => calculators.map(({ name, title }) => [name, title])),
);

export function ToolsWorkspace(): ReactNode {
  const chosen = useStore($calculator);
  return (
    <div className="tools">
      <div className="card tools-list">
        <nav aria-label="Calculators">
          {Object.entries(CALCULATOR_GROUPS).map(([group, calculators]) => (
            <div key={group} role="group" aria-label={group}>
              <span aria-hidden>{group}</span>
              {calculators.map((calculator) => (
                <button
                  key={calculator.name}
                  type="button"
                  className="option"
                  aria-current={calculator === chosen}
                  onClick={() => $calculatorName.set(calculator.name)}
                >
                  {calculator.title}
                </button>
              ))}
            </div>
          ))}
        </nav>
        <Select<string>
          label="Calculator"
          value={chosen.name}
          options={TITLES}
          onChange={(name) => $calculatorName.set(name)}
        />
        <UnitsChoice />
      </div>
      <CalculatorView key={chosen.name} calculator={chosen} />
    </div>
  );
}
