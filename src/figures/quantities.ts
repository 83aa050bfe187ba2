import { DOMAIN_UNITS, type Domain, type Quantity } from "../data/section.ts";

export function quantityTitle({ label, unit }: Quantity): string {
  return unit ? `${label} (${unit})` : label;
}

const DOMAIN_LABELS: Record<Domain, string> = {
  time: "Time",
  depth: "Depth",
  elevation: "Elevation",
  sample: "Sample",
};

export function domainQuantity(domain: Domain): Quantity {
  return { label: DOMAIN_LABELS[domain], unit: DOMAIN_UNITS[domain] };
}
