import { Fragment, type ReactNode } from "react";

export function Facts({ facts }: { facts: Readonly<Record<string, string>> }): ReactNode {
  return (
    Object.keys(facts).length > 0 && (
      <dl className="facts">
        {Object.entries(facts).map(([label, text]) => (
          <Fragment key={label}>
            <dt>{label}</dt>
            <dd>{text}</dd>
          </Fragment>
        ))}
      </dl>
    )
  );
}
