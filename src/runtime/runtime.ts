import { InputError } from "../data/errors.ts";
import type { Catalogue } from "../graph/node.ts";
import { type Pipeline, slotsOf } from "../graph/pipeline.ts";
import { upgradedPipeline } from "../graph/upgrade.ts";
import { formatProblem, validatePipeline } from "../graph/validate.ts";
import { Evaluation } from "./evaluation.ts";
import { type Executor, inlineExecutor } from "./job.ts";
import type { Bindings } from "./planner.ts";
import { Results } from "./results.ts";

export const DEFAULT_CACHE_BYTES = 1 << 30;

export interface RuntimeOptions {
  readonly catalogue: Catalogue;
  /** Where nodes run. The default is the calling thread. */
  readonly executor?: Executor;
  readonly cacheBytes?: number;
  /** Files may wait in slots that the pipeline lacks, as they do while it is being edited. */
  readonly spareSlots?: boolean;
}

/** Files in an unknown slot are harmless only if no slot of the pipeline went without. */
function checkSlots(slots: readonly string[], bindings: Bindings): void {
  const stray = [...bindings].find(([slot, files]) => files.length > 0 && !slots.includes(slot));
  if (stray && (slots.length === 0 || slots.some((slot) => !bindings.get(slot)?.length)))
    throw new InputError(
      `This pipeline has no slot "${stray[0]}". Its slots are: ${slots.join(", ") || "none"}.`,
    );
}

/** Evaluates pipelines, reusing every result that it has already computed. */
export class Runtime {
  readonly catalogue: Catalogue;
  private readonly results: Results;
  private readonly spareSlots: boolean;

  constructor({
    catalogue,
    executor = inlineExecutor(catalogue),
    cacheBytes = DEFAULT_CACHE_BYTES,
    spareSlots = false,
  }: RuntimeOptions) {
    this.catalogue = catalogue;
    this.spareSlots = spareSlots;
    this.results = new Results(executor, cacheBytes);
  }

  /** `onChange` is called whenever a node's status may have changed. */
  evaluate(given: Pipeline, bindings: Bindings = new Map(), onChange: () => void = () => {}): Evaluation {
    const pipeline = upgradedPipeline(given, this.catalogue);
    const error = validatePipeline(pipeline, this.catalogue).find(({ severity }) => severity === "error");
    if (error) throw new InputError(formatProblem(error));
    if (!this.spareSlots) checkSlots(slotsOf(pipeline, this.catalogue), bindings);
    return new Evaluation(pipeline, this.catalogue, bindings, this.results, onChange);
  }

  /** How many times each node type has been run. */
  get runCounts(): Record<string, number> {
    return Object.fromEntries(this.results.runCounts);
  }

  get workers(): number {
    return this.results.executor.size;
  }

  get cachedBytes(): number {
    return this.results.cache.bytes;
  }

  /** Stops the workers. */
  dispose(): void {
    this.results.executor.dispose();
  }
}
