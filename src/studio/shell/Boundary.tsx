import { Component, type ReactNode } from "react";
import { messageOf } from "../../data/errors.ts";

/** Keeps a fault in one panel from blanking the page. */
export class Boundary extends Component<{ name: string; children: ReactNode }, { cause: string | null }> {
  override state: { cause: string | null } = { cause: null };

  static getDerivedStateFromError(error: unknown): { cause: string } {
    return { cause: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.cause === null) return this.props.children;
    return (
      <div className="empty" role="alert">
        The {this.props.name} could not be drawn ({this.state.cause}). Your pipeline is safe.
        <button type="button" onClick={() => this.setState({ cause: null })}>
          Try again
        </button>
      </div>
    );
  }
}
