import type { ReactNode } from "react";
import { roundTo } from "../../data/units.ts";
import type { NumberParam } from "../../graph/params.ts";
import { endGesture } from "../state/document.ts";

const STEPS = 300;

interface SliderProps {
  label: string;
  spec: Pick<NumberParam, "min" | "max" | "slider" | "log" | "integer">;
  value: number;
  onChange(this: void, value: number): void;
}

/** One drag, or one press of a key, is one gesture. */
export function Slider({ label, spec, value, onChange }: SliderProps): ReactNode {
  const [low, high] = spec.slider ?? [spec.min, spec.max];
  const scale = spec.log ? Math.log : (linear: number): number => linear;
  const position =
    (STEPS * (scale(Math.min(high, Math.max(low, value))) - scale(low))) / (scale(high) - scale(low));
  const move = (step: number): void => {
    const scaled = scale(low) + (step / STEPS) * (scale(high) - scale(low));
    const exact = spec.log ? Math.exp(scaled) : scaled;
    const rounded = spec.integer ? Math.round(exact) : roundTo(exact, 3);
    // Rounding can swallow a step, which would leave the arrow keys stuck.
    const stuck = rounded === value && Math.abs(step - position) < 1.5;
    const next = !stuck ? rounded : spec.integer ? value + Math.sign(step - position) : roundTo(exact, 5);
    onChange(Math.min(spec.max, Math.max(spec.min, next)));
  };
  return (
    <input
      type="range"
      aria-label={label}
      aria-valuetext={String(value)}
      title={label}
      min={0}
      max={STEPS}
      value={Math.round(position)}
      onChange={(event) => move(Number(event.target.value))}
      onPointerUp={endGesture}
      onKeyUp={endGesture}
      onBlur={endGesture}
    />
  );
}
