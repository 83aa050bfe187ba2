import type { ReactNode } from "react";
import { formatNumber } from "../../data/units.ts";
import { countIn, type NumberParam } from "../../graph/params.ts";
import { type ControlProps, commitText } from "./control.ts";
import { Slider } from "./Slider.tsx";
import { TextField } from "./TextField.tsx";

const COUNT_LIMITS = { min: 1, max: 1e7, slider: [3, 1001], log: true, integer: true } as const;
const FIRST_COUNT = 21;

export function NumberControl({
  id,
  spec,
  value,
  derived,
  onChange,
  children,
}: ControlProps<NumberParam> & { children?: ReactNode }): ReactNode {
  const count = countIn(value);
  const isAuto = value === "auto";
  const taken = isAuto ? derived : (count ?? value);
  const number = typeof taken === "number" ? taken : undefined;
  const fallback = typeof spec.default === "number" ? spec.default : (spec.slider?.[0] ?? spec.min);
  const withUnit = (text: string): string =>
    count !== null && /^\s*\d+\s*$/.test(text) ? `${text.trim()} ${spec.counts}` : text;
  return (
    <>
      <div className="row">
        <TextField
          id={id}
          className={isAuto ? "number derived" : "number"}
          inputMode="decimal"
          placeholder={isAuto ? "auto" : undefined}
          value={number === undefined ? "" : isAuto ? formatNumber(number, 6) : String(number)}
          onCommit={(text) =>
            commitText(spec, text.trim() === "" && spec.auto ? "auto" : withUnit(text), onChange)
          }
        />
        {spec.counts ? (
          <select
            aria-label={`${spec.label} unit`}
            value={count === null ? "physical" : "count"}
            onChange={(event) =>
              onChange(event.target.value === "count" ? `${FIRST_COUNT} ${spec.counts}` : spec.default)
            }
          >
            <option value="physical">{spec.unit}</option>
            <option value="count">{spec.counts}</option>
          </select>
        ) : (
          <span className="unit">{spec.unit}</span>
        )}
        <span className="spacer" />
        {children}
        {spec.auto && (
          <button
            type="button"
            className="toggle"
            aria-label={`${spec.label} automatic`}
            aria-pressed={isAuto}
            title="Work the value out from the data at each run"
            onClick={() =>
              onChange(isAuto ? Math.min(spec.max, Math.max(spec.min, number ?? fallback)) : "auto")
            }
          >
            Auto
          </button>
        )}
      </div>
      <Slider
        label={`${spec.label} slider`}
        spec={count === null ? spec : COUNT_LIMITS}
        value={number ?? fallback}
        onChange={(next) => onChange(count === null ? next : `${next} ${spec.counts}`, true)}
      />
    </>
  );
}
