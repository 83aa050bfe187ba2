// Declared here so that the compiler does not infer a type from 8 MB of JSON.
declare module "epsg-index/all.json" {
  const index: import("./epsgIndex.ts").EpsgIndex;
  export default index;
}
