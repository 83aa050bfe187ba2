import type { ReactNode } from "react";
import { limitsFault } from "../../../graph/checkParam.ts";
import type { NumberLimits } from "../../../graph/params.ts";
import { parseDecimal } from "../../../io/bytes/text.ts";
import {
  fillOf,
  isGround,
  MEDIUM_FIELDS,
  type ModelShape,
  NAMED_FILLS,
  type OwnMedium,
  SHAPE_FIELDS,
  type ShapeMedium,
  withDefaults,
} from "../../../physics/forward/shapes.ts";
import { TextField } from "../../inspector/TextField.tsx";

const OWN = "own";

/** Returns why the change is refused, or null. */
type Change<Of> = (this: void, next: Of) => string | null;

function Numbers<Of extends object>({
  fields,
  values,
  onChange,
}: {
  fields: Record<string, NumberLimits>;
  values: Of;
  onChange: Change<Of>;
}): ReactNode {
  return Object.entries(fields).map(([name, limits]) => (
    <label key={name}>
      <span>{limits.unit ? `${limits.label} (${limits.unit})` : limits.label}</span>
      <TextField
        inputMode="decimal"
        value={String(Reflect.get(values, name))}
        onCommit={(text) => {
          const value = parseDecimal(text);
          const fault = limitsFault(limits, Number.isNaN(value) ? text : value);
          return fault ? `It ${fault}.` : onChange({ ...values, [name]: value });
        }}
      />
    </label>
  ));
}

/** A preset's values, as a start for the user's own. */
function ownValuesOf(medium: ShapeMedium): OwnMedium {
  const { material } = fillOf(medium);
  if (!material) return withDefaults({ permittivity: 9 });
  const { low, high, tauNs, alpha } = material.permittivity;
  return withDefaults({
    permittivity: low,
    permittivityHigh: high,
    tauNs,
    alpha,
    conductivityMsPerM: material.conductivityMsPerM,
  });
}

export function ShapeForm({
  shape,
  onChange,
}: {
  shape: ModelShape;
  onChange: Change<ModelShape>;
}): ReactNode {
  const { medium } = shape;
  const values = typeof medium === "string" ? null : withDefaults(medium);
  const setValues = (next: OwnMedium): string | null => {
    // A medium without relaxation stays so, and one with it is not left rising.
    const follows =
      next.permittivity !== values?.permittivity &&
      (values?.permittivityHigh === values?.permittivity || next.permittivity < next.permittivityHigh);
    return onChange({ ...shape, medium: follows ? { ...next, permittivityHigh: next.permittivity } : next });
  };
  return (
    <>
      <select
        aria-label="Medium"
        value={typeof medium === "string" ? medium : OWN}
        onChange={({ target }) =>
          onChange({ ...shape, medium: target.value === OWN ? ownValuesOf(medium) : target.value })
        }
      >
        {Object.entries(NAMED_FILLS).map(([name, { label, material }]) => (
          <option key={name} value={name} disabled={!material && isGround(shape)}>
            {label}
          </option>
        ))}
        <option value={OWN}>Own Cole-Cole values</option>
      </select>
      {!isGround(shape) && <Numbers fields={SHAPE_FIELDS[shape.shape]} values={shape} onChange={onChange} />}
      {values && <Numbers fields={MEDIUM_FIELDS} values={values} onChange={setValues} />}
    </>
  );
}
