import type { Viewport } from "./viewport.ts";

/** A wheel that was scrolling the page this recently goes on doing so when a picture passes under it. */
const SCROLL_MILLISECONDS = 400;

/** Wheel, pinch and double click zoom; dragging pans. Returns the way to detach. */
export function attachGestures(frame: HTMLElement, viewport: Viewport): () => void {
  const listening = new AbortController();
  const options = { signal: listening.signal, passive: false };
  const pointers = new Map<number, { x: number; y: number }>();
  let lastScroll = -Infinity;

  const locate = ({ clientX, clientY }: MouseEvent) => {
    const { left, top, width, height } = frame.getBoundingClientRect();
    return { x: (clientX - left) / width, y: (clientY - top) / height };
  };

  const onWheel = (event: WheelEvent) => {
    const nothingToUndo = event.deltaY >= 0 && viewport.view.peek().zoom === 1;
    if (!event.ctrlKey && (nothingToUndo || event.timeStamp - lastScroll < SCROLL_MILLISECONDS)) return;
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * 30;
    const { x, y } = locate(event);
    // A touchpad's pinch arrives as small turns of the wheel with Ctrl held.
    viewport.zoomBy(2 ** (-pixels / (event.ctrlKey ? 80 : 240)), x, y);
  };

  const onDoubleClick = (event: MouseEvent) => {
    const { x, y } = locate(event);
    if (viewport.view.peek().zoom > 1) viewport.fit();
    else viewport.zoomBy(4, x, y);
  };

  const onDown = (event: PointerEvent) => {
    if (event.button !== 0) return;
    frame.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, locate(event));
  };

  const onMove = (event: PointerEvent) => {
    const from = pointers.get(event.pointerId);
    if (!from) return;
    const to = locate(event);
    const anchor = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    pointers.set(event.pointerId, to);
    if (!anchor) return viewport.panBy(to.x - from.x, to.y - from.y);
    const reach = ({ x, y }: typeof to) => Math.max(Math.hypot(x - anchor.x, y - anchor.y), 0.01);
    viewport.zoomBy(reach(to) / reach(from), anchor.x, anchor.y);
  };

  const onScroll = (event: Event) => {
    lastScroll = event.timeStamp;
  };

  addEventListener("scroll", onScroll, options);
  frame.addEventListener("wheel", onWheel, options);
  frame.addEventListener("dblclick", onDoubleClick, options);
  frame.addEventListener("pointerdown", onDown, options);
  frame.addEventListener("pointermove", onMove, options);
  frame.addEventListener("lostpointercapture", (event) => pointers.delete(event.pointerId), options);
  return () => listening.abort();
}
