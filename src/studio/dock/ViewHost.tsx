import { type ComponentProps, type ReactNode, useLayoutEffect, useRef } from "react";

interface View<Props> {
  update(props: Props): void;
  destroy(): void;
}

interface HostProps<Props, Instance> extends ComponentProps<"div"> {
  view: new (host: HTMLElement) => Instance & View<Props>;
  props: NoInfer<Props>;
  onCreate?(this: void, view: Instance): void;
}

/** Gives one of the viewers an element to draw in, and keeps its properties current. */
export function ViewHost<Props, Instance>({
  view: Kind,
  props,
  onCreate,
  ...rest
}: HostProps<Props, Instance>): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<View<Props>>(null);
  useLayoutEffect(() => {
    const created = new Kind(host.current as HTMLDivElement);
    view.current = created;
    onCreate?.(created);
    return () => created.destroy();
  }, [Kind, onCreate]);
  useLayoutEffect(() => view.current?.update(props));
  return <div ref={host} className="view" {...rest} />;
}
