import { InputError } from "../../data/errors.ts";
import type { Quantity, Section } from "../../data/section.ts";
import { createWaveform } from "../../data/waveform.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { synthesise, timesOf, trustedSamples } from "../../physics/antenna/band.ts";
import { plainMaterial } from "../../physics/antenna/modes.ts";
import { echoTiming } from "../../physics/antenna/reception.ts";
import { echoModel } from "../../physics/antenna/response.ts";
import type { Complex } from "../../physics/material.ts";
import { antennaParams, checkReach, offsetOf, receiverPort, receiving } from "./echo.ts";
import {
  AUTOMATIC,
  CATEGORY,
  CONDUCTIVITY,
  DEPTH,
  groundOf,
  PERMITTIVITY,
  spectraPort,
  uniformMaterial,
} from "./shared.ts";

const GROUND_BELOW = { when: { reflector: ["ground"] } };
const LEAST_SAMPLES_PER_PERIOD = 32;

export const systemResponse = defineNode({
  type: "system-response",
  version: 1,
  title: "System response",
  category: CATEGORY,
  summary:
    "Computes the waveform that an identical antenna receives from a flat reflector, which Migrate can take as its system response.",
  keywords: "wave field antenna calibration echo metal sheet reciprocity transfer function",
  guide: {
    formula: String.raw`P=\frac{1}{4\pi^2}\iint\sum_{TE,TM}\Gamma\,Y\,\tilde E(K)\,\tilde E(-K)\,e^{-iK\cdot s}\,d^2K\qquad V=Z_0\,P\,\frac{b}{a}`,
    symbols:
      "Ẽ is the field at the reflector, Γ and Y a wave's reflection coefficient and admittance, s the receiver's offset, a the feed, b the receiver's electronics and Z₀ its line impedance.",
    use: "For the echo of a metal sheet without burying one: to limit the gain in Migrate, or as the reference in Deconvolve.",
    risk: "It holds no direct wave and no bounce between reflector and surface. Its amplitude matches a radar's only if the antenna model and feed do.",
    example: "system-response",
  },
  inputs: {
    spectra: spectraPort,
    below: port.optional(port.medium({ label: "Below the reflector" })),
    receiver: receiverPort,
  },
  outputs: {
    response: port.section({ label: "Received" }),
    product: port.section({ label: "Before the feed is removed" }),
  },
  face: ["depthM", "reflector"],
  params: {
    depthM: param.number({
      ...DEPTH,
      ...AUTOMATIC,
      label: "Reflector depth",
      wire: true,
      help: "Automatic is the field's own depth, as after a depth shift.",
    }),
    reflector: param.choice({
      label: "Reflector",
      default: "metal",
      options: { metal: "Metal", perfect: "Γ = +1", ground: "Other ground" },
      help: "Metal reflects everything and turns it over. Other ground reflects each wave by its angle and frequency.",
    }),
    permittivity: param.number({
      ...PERMITTIVITY,
      ...GROUND_BELOW,
      default: 16,
      help: "Below the reflector, relative. A wired Medium takes its place.",
    }),
    conductivityMsPerM: param.number({
      ...CONDUCTIVITY,
      ...GROUND_BELOW,
      default: 5,
      help: "Below the reflector. A wired Medium takes its place.",
    }),
    ...antennaParams,
  },
  run({ spectra, below, receiver }, params, context) {
    const { separationM } = params;
    const ground = groundOf(spectra);
    const depthM = params.depthM === "auto" ? context.derive("depthM", spectra.depthM) : params.depthM;
    if (depthM < spectra.depthM)
      throw new InputError(
        `The reflector at ${depthM} m lies above the field, which is at ${spectra.depthM} m. Raise depthM, or shift the field up.`,
      );
    if (below && params.reflector !== "ground")
      context.warn("The Medium below is not used. Set reflector to ground.");
    const lower =
      below && params.reflector === "ground"
        ? uniformMaterial(below)
        : plainMaterial(params.permittivity, params.conductivityMsPerM);
    const timing = echoTiming(spectra, ground);
    checkReach(spectra, timing, depthM, separationM, context);
    const model = echoModel(
      spectra,
      ground,
      offsetOf(spectra, separationM, params.receiverAlong),
      context.progress,
    );
    const product = model(depthM, { metal: -1, perfect: 1, ground: lower }[params.reflector]);

    const finer = Math.ceil((LEAST_SAMPLES_PER_PERIOD * spectra.intervalNs) / timing.periodNs);
    const waveformOf = (
      spectrum: readonly Complex[],
      startNs: number,
      name: string,
      quantity: Quantity,
    ): Section => {
      const intervalNs = spectra.intervalNs / finer;
      const samples = synthesise(
        { ...spectra, startNs },
        spectrum,
        timesOf(startNs, intervalNs, finer * trustedSamples(spectra)),
      );
      const waveform = createWaveform(samples, intervalNs, startNs, `${spectra.name}-${name}`);
      return {
        ...waveform,
        quantity,
        acquisition: { ...waveform.acquisition, antennaSeparationM: separationM },
      };
    };
    const raw = waveformOf(product, 2 * spectra.startNs, "product", { label: "Product P" });
    const receive = receiving(spectra, receiver, params);
    if (!receive) {
      context.warn(
        "The field has no feed to divide out, so the response holds it twice and is no voltage. Wire the feed to Import snapshots.",
      );
      if (receiver) context.warn("The receiver's electronics are not used without a feed.");
    }
    return {
      response: receive
        ? waveformOf(receive(product), spectra.startNs, "response", { label: "Received", unit: "V" })
        : raw,
      product: raw,
    };
  },
});
