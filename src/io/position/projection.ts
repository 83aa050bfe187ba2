import proj4 from "proj4";

/** Returns a function from coordinates in `crs` to WGS 84 longitude and latitude. */
export function toLongitudeLatitude(crs: string): (x: number, y: number) => [number, number] {
  const { forward } = proj4(crs, "EPSG:4326");
  return (x, y) => forward<[number, number]>([x, y]);
}
