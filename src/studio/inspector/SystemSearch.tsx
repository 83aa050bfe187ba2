import { type ReactNode, useDeferredValue, useEffect, useState } from "react";
import { messageOf } from "../../data/errors.ts";
import { type FoundSystem, searchSystems } from "../../io/crs/search.ts";
import "./systemSearch.css";

/** Finds an EPSG code by name. The list is fetched at the first letter typed. */
export function SystemSearch({ onChoose }: { onChoose(this: void, crs: string): void }): ReactNode {
  const [typed, setTyped] = useState("");
  const query = useDeferredValue(typed.trim());
  const [answer, setAnswer] = useState<{ found: readonly FoundSystem[]; remark?: string } | null>(null);
  useEffect(() => {
    if (!query) return undefined;
    let wanted = true;
    searchSystems(query).then(
      (found) =>
        wanted &&
        setAnswer({ found, remark: found.length > 0 ? undefined : "None matches. Try fewer words." }),
      (error: unknown) =>
        wanted && setAnswer({ found: [], remark: `The list could not be loaded: ${messageOf(error)}` }),
    );
    return () => {
      wanted = false;
    };
  }, [query]);
  const choose = (crs: string): void => {
    setTyped("");
    setAnswer(null);
    onChoose(crs);
  };
  return (
    <div className="system-search">
      <input
        type="search"
        aria-label="Find a coordinate system"
        placeholder="Find by name or place…"
        spellCheck={false}
        value={typed}
        onChange={(event) => setTyped(event.target.value)}
      />
      {query && (
        <>
          <p className="help" role="status">
            {answer ? answer.remark : "Loading the list…"}
          </p>
          <ul>
            {answer?.found.map(({ crs, name, unit, area }) => (
              <li key={crs}>
                <button type="button" title={area} onClick={() => choose(crs)}>
                  {name}
                  <span className="muted">{[crs, unit, area].filter(Boolean).join(" · ")}</span>
                </button>
              </li>
            ))}
          </ul>
        </>
      )}
    </div>
  );
}
