import { EigenvalueDecomposition } from "ml-matrix";
import type { TargetShape, Triple } from "../../data/uxo.ts";

export const DEGREE: number = Math.PI / 180;

/** The first axis, the horizontal one, and the third; then rolled about the first. Angles are in radians. */
export function bodyAxes(azimuth: number, inclination: number, roll = 0): Triple[] {
  const [east, north] = [Math.sin(azimuth), Math.cos(azimuth)];
  const [down, level] = [Math.sin(inclination), Math.cos(inclination)];
  const [sin, cos] = [Math.sin(roll), Math.cos(roll)];
  const turned = (a: number, b: number): Triple => [
    a * north - b * down * east,
    -a * east - b * down * north,
    -b * level,
  ];
  return [[level * east, level * north, -down], turned(cos, sin), turned(-sin, cos)];
}

/** The tensor of a unit polarizability along an axis. */
export function axisTensor([x, y, z]: Triple): number[] {
  return [x * x, y * y, z * z, x * y, x * z, y * z];
}

export function tensorOf(axes: readonly Triple[], polarizabilities: readonly number[]): number[] {
  const [a, b, c] = axes.map(axisTensor);
  return a.map(
    (_, i) => polarizabilities[0] * a[i] + polarizabilities[1] * b[i] + polarizabilities[2] * c[i],
  );
}

/** The weights that give aᵀ·M·b from a tensor's six elements. */
export function pairWeights(a: Triple, b: Triple): number[] {
  const mixed = (i: number, j: number): number => a[i] * b[j] + a[j] * b[i];
  return [a[0] * b[0], a[1] * b[1], a[2] * b[2], mixed(0, 1), mixed(0, 2), mixed(1, 2)];
}

export const falling = (values: readonly number[]): Triple => {
  const [a, b, c] = values.toSorted((p, q) => q - p);
  return [a, b, c];
};

/** Principal values, falling, with their axes, none of which points up. */
export function principalAxes([xx, yy, zz, xy, xz, yz]: readonly number[]): {
  values: Triple;
  axes: Triple[];
} {
  const matrix = [
    [xx, xy, xz],
    [xy, yy, yz],
    [xz, yz, zz],
  ];
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix, {
    assumeSymmetric: true,
  });
  const order = [0, 1, 2].sort((a, b) => realEigenvalues[b] - realEigenvalues[a]);
  const axes = order.map((index): Triple => {
    const [x, y, z] = eigenvectorMatrix.getColumn(index);
    return z > 0 ? [-x, -y, -z] : [x, y, z];
  });
  return { values: falling(realEigenvalues), axes };
}

/** By differences, since ratios blow up when the least is near zero. */
export function shapeOf(polarizabilities: readonly number[]): TargetShape {
  const [most, middle, least] = falling(polarizabilities);
  if (!(most > 0 && least >= -0.2 * most)) return "unknown";
  if (least >= 0.6 * most) return "ball";
  return most - middle >= middle - least ? "rod" : "disk";
}
