import "./tools.css";
import { useStore } from "@nanostores/react";
import type { ReactNode } from "react";
import type { Units } from "#shared/rf/format";
import { CALCULATOR_GROUPS } from "#shared/tools/catalog";
import { Segmented } from "../components/choice";
import { changePreferences, useUnits } from "../link/bench";
import { CalculatorView } from "./calculator-view";
import { $calculator } from "./state";

export function ToolsWorkspace(): ReactNode {
  const chosen = useStore($calculator);
  const units = useUnits();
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
                  aria-current={calculator === chosen}
                  onClick={() => $calculator.set(calculator)}
                >
                  {calculator.title}
                </button>
              ))}
            </div>
          ))}
        </nav>
        <Segmented<Units>
          label="Units"
          value={units}
          options={{ metric: "Metres", imperial: "Feet" }}
          onChange={(system) => changePreferences({ units: system })}
        />
      </div>
      <CalculatorView key={chosen.name} calculator={chosen} />
    </div>
  );
}
