import { Component, type ReactNode } from "react";
import { messageOf } from "#shared/rf/problem";
import { Button } from "../components/button";
import { Notice } from "../components/notice";

/** A fault in one view must not leave the operator with a blank window. */
export class ErrorBoundary extends Component<{ readonly children: ReactNode }, { readonly fault?: string }> {
  override state: { readonly fault?: string } = {};

  static getDerivedStateFromError(error: unknown): { fault: string } {
    return { fault: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.fault === undefined) return this.props.children;
    return (
      <Notice tone="bad" action={<Button onClick={() => this.setState({ fault: undefined })}>Try again</Button>}>
        This view failed through a fault in Feedpoint: {this.state.fault}. What you have kept is safe.
      </Notice>
    );
  }
}
