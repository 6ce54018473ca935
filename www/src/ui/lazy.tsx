import { signal } from "@preact/signals";
import type { ComponentType, FunctionComponent } from "preact";
import { useLayoutEffect } from "preact/hooks";

/** A component whose code is fetched when it is first shown. */
export function lazy<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
): FunctionComponent<Props> {
  const state = signal<{ View?: ComponentType<Props>; failed?: boolean }>({});
  const request = () =>
    load().then(
      (View) => {
        state.value = { View };
      },
      () => {
        state.value = { failed: true };
      },
    );

  return function Lazy(props) {
    const { View, failed } = state.value;
    useLayoutEffect(() => {
      if (!View) void request();
    }, []);
    if (View) return <View {...props} />;
    if (!failed) return <p class="loading">Loading…</p>;
    return (
      <p class="note bad" role="alert">
        This part of the page could not be loaded. Check the connection, then reload.
      </p>
    );
  };
}
