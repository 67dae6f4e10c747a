import { FileUp } from "lucide-react";
import type { ReactNode } from "react";
import { type Kit, REFLECTION_STANDARDS, type ReflectionStandard } from "#shared/calibration/calibration";
import { KIT_QUANTITIES, parseKitTerm, readDefinition } from "#shared/calibration/data-sheet";
import { definitionFault } from "#shared/calibration/kit";
import { formatCount, formatRange } from "#shared/rf/format";
import { type Curve, type FrequencyRange, rangeOf } from "#shared/rf/sweep";
import { Button } from "../../components/button";
import { Field } from "../../components/field";
import { Refusal } from "../../components/notice";
import { chooseFiles } from "../../state/files";

interface KitProps {
  readonly kit: Kit;
  /** Of the calibration, which a definition must cover. */
  readonly span: FrequencyRange;
  readonly onChange: (kit: Kit) => void;
}

export function KitFields(props: KitProps): ReactNode {
  return (
    <>
      <TermFields {...props} />
      {REFLECTION_STANDARDS.map((standard) => (
        <StandardFields key={standard} standard={standard} {...props} />
      ))}
    </>
  );
}

function StandardFields({
  standard,
  kit,
  span,
  onChange,
}: KitProps & { readonly standard: ReflectionStandard }): ReactNode {
  const definition = kit.definitions?.[standard];
  const define = (curve?: Curve): void => onChange({ ...kit, definitions: { ...kit.definitions, [standard]: curve } });

  async function chooseDefinition(): Promise<void> {
    for (const { name, bytes } of await chooseFiles()) define(readDefinition(bytes, name));
  }

  return (
    <section className="kit-standard" role="group" aria-label={`The kit's ${standard}`}>
      <h3>{standard}</h3>
      <Button
        look="quiet"
        icon={definition ? undefined : FileUp}
        onClick={definition ? () => define() : chooseDefinition}
      >
        {definition ? "Type values instead" : "From an .s1p file…"}
      </Button>
      {definition ? (
        <div className="stack">
          <p>
            Defined by a file: {formatCount(definition.re.length, "point")}, {formatRange(rangeOf(definition))}.
          </p>
          <Refusal message={definitionFault(kit, standard, span)} />
        </div>
      ) : (
        <TermFields {...{ standard, kit, span, onChange }} />
      )}
    </section>
  );
}

function TermFields({ standard, kit, onChange }: KitProps & { readonly standard?: ReflectionStandard }): ReactNode {
  const terms = KIT_QUANTITIES.filter((quantity) => quantity.standard === standard).flatMap(({ terms }) => terms);
  return (
    <div className="fields">
      {terms.map((term) => (
        <Field
          key={term.key}
          label={`${term.label}, ${term.unit}`}
          width={6.5}
          value={kit[term.key] ?? 0}
          format={(value) => String(Number((value / term.factor).toPrecision(6)))}
          parse={(text) => parseKitTerm(text, term, term.label)}
          onChange={(value) => onChange({ ...kit, [term.key]: value })}
        />
      ))}
    </div>
  );
}
