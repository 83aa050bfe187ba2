// Electromagnetic induction over buried metal. x is east, y north and z up, in metres, and the ground is at z = 0.

export type Triple = readonly [number, number, number];
export type CoilAxis = "x" | "y" | "z";

/** One channel: a 1 m square transmitter, and two point receivers at the midpoint less and plus the offset. */
export interface Coil {
  /** In lower case. It is the extension of the channel's files. */
  readonly name: string;
  readonly transmitter: CoilAxis;
  readonly receiver: CoilAxis;
  /** Of the cube's centre, from which the midpoint counts. */
  readonly heightM: number;
  readonly midpointM: Triple;
  readonly offsetM: Triple;
}

/** What ALLTEM.def holds. Sample numbers count from 0. */
export interface CoilSet {
  readonly kind: "uxo-coils";
  readonly coils: readonly Coil[];
  readonly master: string;
  readonly staticSamples: readonly [number, number];
  readonly peakSamples: readonly [number, number];
}

declare module "./section.ts" {
  interface Acquisition {
    /** Of an ALLTEM recording, whose `channel` names one of them. */
    readonly coils?: CoilSet;
  }
}

export const RESPONSES = ["static", "transient"] as const;
export type Response = (typeof RESPONSES)[number];
export type ByResponse<Each> = Readonly<Record<Response, Each>>;

export function byResponse<Each>(make: (response: Response) => Each): ByResponse<Each> {
  return { static: make("static"), transient: make("transient") };
}

/** Recorded units for a unit response: Kmu and Ksig, in the coils' order. 0 marks a channel that cannot be used. */
export interface Calibration extends ByResponse<readonly number[]> {
  readonly kind: "uxo-calibration";
  /** A .cal file does not name them. */
  readonly channels: readonly string[] | null;
  readonly origin: "sphere" | "file" | "typed";
}

/** Where each value was read, and with which coil. Rows run line by line, and station by station along each. */
export interface Readings {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly line: Int32Array;
  readonly coil: Int32Array;
}

/** A point target. Its tensor is (Mxx, Myy, Mzz, Mxy, Mxz, Myz). */
export interface Dipole {
  readonly xM: number;
  readonly yM: number;
  readonly zM: number;
  readonly tensor: readonly number[];
}

/** The part of a survey that is inverted as one target, by its centre and size. */
export interface TargetWindow {
  readonly xM: number;
  readonly yM: number;
  readonly widthM: number;
  readonly heightM: number;
  /** A first fit, which is taken out of the other windows. */
  readonly first?: ByResponse<Dipole | null>;
  /** The anomaly's peak, in standard deviations of the noise. */
  readonly score?: number;
}

/** A static and a transient value for each reading, in calibrated units. NaN is missing. */
export interface UxoValues extends Readings, ByResponse<Float64Array> {
  readonly kind: "uxo-values";
  readonly coilSet: CoilSet;
  readonly crs: string | null;
  /** Of the files that they came from, to which drawn windows are tied. Absent if they are simulated. */
  readonly sha256?: string;
  /** The time of the transient values after the peak. */
  readonly gateUs: number | null;
  /** Null until they are picked: all of the values are then one target. */
  readonly windows: readonly TargetWindow[] | null;
  /** Each coil's standard deviation, where a survey has shown it. */
  readonly noise?: ByResponse<readonly number[] | null>;
}

export type TargetShape = "rod" | "disk" | "ball" | "unknown";

/** The angles are those of a rod's length or a disk's normal. A ball has none. */
export interface Estimates {
  readonly xM: number;
  readonly yM: number;
  readonly zM: number;
  /** Clockwise from north. */
  readonly azimuthDeg: number | null;
  /** Down from the horizontal. */
  readonly inclinationDeg: number | null;
  /** Falling. */
  readonly polarizabilities: Triple;
}

export interface DipoleFit extends Dipole, Estimates {
  /** Half-widths of the 95 % intervals. */
  readonly margins: Estimates;
  /** "unknown" if the fit misses the noise level, or finds nothing above it. */
  readonly shape: TargetShape;
  /** Why the shape is not to be relied on. It is confident only if there are none. */
  readonly doubts: readonly string[];
  /** The response stands out of the noise. */
  readonly detected: boolean;
  readonly noise: number | null;
  readonly noiseFrom: "stated" | "survey" | "residual" | null;
  /** The residual's RMS over the noise level, and over the data's RMS. */
  readonly misfit: number | null;
  readonly relativeMisfit: number;
  readonly reachedNoise: boolean | null;
  /** The relative misfit at each iteration of each start. */
  readonly convergence: readonly (readonly number[])[];
  /** The manual's equation 4 for x, y and z. It reflects the last step, not the data. */
  readonly legacyMarginsM: Triple | null;
  /** For each of the target's readings. */
  readonly predicted: Float64Array;
}

export interface LibraryMatch {
  readonly name: string;
  readonly distance: number;
}

/** A response that could not be fitted is null, and `remarks` says why. */
export interface UxoTarget extends ByResponse<DipoleFit | null> {
  readonly name: string;
  readonly window: TargetWindow;
  /** Those in the window, less the neighbours' first fits. */
  readonly values: UxoValues;
  /** Another window is near enough to share its anomaly. */
  readonly overlaps: boolean;
  readonly remarks: readonly string[];
  /** Once it has been compared with a library: the entries, nearest first, and the one that is near enough. */
  readonly library?: { readonly nearest: readonly LibraryMatch[]; readonly match: string | null };
}

export interface UxoTargets {
  readonly kind: "uxo-targets";
  readonly survey: UxoValues;
  readonly targets: readonly UxoTarget[];
}

export type UxoValue = CoilSet | Calibration | UxoValues | UxoTargets;

function coil(name: string, axis: CoilAxis, midpointM: Triple, offsetM: Triple): Coil {
  return { name, transmitter: axis, receiver: axis, heightM: 0.678, midpointM, offsetM };
}

/** The seven combinations of the GP Workbench manual. */
export const ALLTEM: CoilSet = {
  kind: "uxo-coils",
  coils: [
    coil("h1m", "z", [0, 0, 0], [0, 0, 0.5]),
    coil("hbl", "z", [-0.25, -0.25, 0], [0, 0, 0.5]),
    coil("hbr", "z", [0.25, -0.25, 0], [0, 0, 0.5]),
    coil("hfl", "z", [-0.25, 0.25, 0], [0, 0, 0.5]),
    coil("hfr", "z", [0.25, 0.25, 0], [0, 0, 0.5]),
    coil("vlr", "y", [0, 0, 0.28], [0, 0.5, 0]),
    coil("vfb", "x", [0, 0, 0.28], [0.5, 0, 0]),
  ],
  master: "h1m",
  staticSamples: [313, 868],
  peakSamples: [337, 892],
};
