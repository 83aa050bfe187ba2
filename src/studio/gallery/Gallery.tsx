import { FilePlus } from "lucide-react";
import { type ReactNode, useEffect, useMemo, useState } from "react";
import { create } from "zustand";
import { messageOf } from "../../data/errors.ts";
import { stemOf } from "../../data/files.ts";
import type { Pipeline } from "../../graph/pipeline.ts";
import { ValueBody } from "../dock/ValueBody.tsx";
import { closeDialog } from "../shell/dialogs.ts";
import { Modal } from "../shell/Modal.tsx";
import { search } from "../shell/search.ts";
import { EMPTY_PIPELINE, openPipeline } from "../state/document.ts";
import { RecentWork } from "./RecentWork.tsx";
import { type Cover, loadRecipes, type Recipe, runForCovers } from "./recipes.ts";
import { Sketch } from "./Sketch.tsx";
import "./gallery.css";

const useCovers = create<Readonly<Record<string, Cover | undefined>>>(() => ({}));

function open(pipeline: Pipeline): void {
  closeDialog();
  openPipeline(pipeline);
}

function RecipeTile({ name, pipeline, picture }: Recipe): ReactNode {
  const cover = useCovers((covers) => covers[name]);
  return (
    <li data-recipe={stemOf(name)}>
      <button type="button" className="tile" title={pipeline.description} onClick={() => open(pipeline)}>
        <span className="cover" inert>
          {picture ? (
            <img src={picture} alt="" />
          ) : cover ? (
            <ValueBody {...cover} small />
          ) : (
            <Sketch pipeline={pipeline} />
          )}
        </span>
        <b>{pipeline.title}</b>
        <span className="help">{pipeline.description}</span>
      </button>
    </li>
  );
}

export default function Gallery(): ReactNode {
  const [query, setQuery] = useState("");
  const [recipes, setRecipes] = useState<readonly Recipe[]>();
  const [fault, setFault] = useState<string>();
  useEffect(() => void loadRecipes().then(setRecipes, (error) => setFault(messageOf(error))), []);
  const found = useMemo(
    () =>
      search(
        (recipes ?? []).map((recipe) => ({
          ...recipe,
          key: recipe.name,
          title: recipe.pipeline.title,
          summary: recipe.pipeline.description,
        })),
        query,
      ),
    [recipes, query],
  );
  useEffect(() => {
    const controller = new AbortController();
    const bare = found.filter(({ name, picture }) => !picture && !useCovers.getState()[name]);
    void runForCovers(bare, controller.signal, (name, cover) => useCovers.setState({ [name]: cover }));
    return () => controller.abort();
  }, [found]);
  return (
    <Modal
      title="Gallery"
      className="gallery"
      onClose={closeDialog}
      controls={
        <>
          <input
            type="search"
            aria-label="Search the gallery"
            placeholder="Search"
            value={query}
            onChange={({ target }) => setQuery(target.value)}
          />
          <button type="button" onClick={() => open(EMPTY_PIPELINE)}>
            <FilePlus size={15} aria-hidden /> Empty pipeline
          </button>
        </>
      }
    >
      <div className="modal-body">
        <RecentWork query={query} />
        <section aria-label="Recipes">
          <h3>Recipes</h3>
          <p className="help">
            Each opens on its own example, and one with an Import card then offers to use your open files.
            What you have now stays under Recent work.
          </p>
          {fault && (
            <p className="remark error">The recipes could not be loaded ({fault}). Reload the page.</p>
          )}
          {recipes && found.length === 0 && <p className="empty">No recipe matches.</p>}
          <ul className="tiles">
            {found.map(({ name, pipeline, picture }) => (
              <RecipeTile key={name} {...{ name, pipeline, picture }} />
            ))}
          </ul>
        </section>
      </div>
    </Modal>
  );
}
