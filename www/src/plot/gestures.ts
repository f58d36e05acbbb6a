// Mouse, touch and keys on the picture. Places are shares of its width and height, from the bottom left.

export interface Place {
  x: number;
  y: number;
}

export interface Handlers {
  /** Scales the view's extent, and carries what was at one place to another. */
  move(factor: Place, from: Place, to: Place): void;
  hover(place: Place | undefined): void;
  pick(place: Place): void;
  reset(): void;
}

export const CENTRE: Place = { x: 0.5, y: 0.5 };
/** A pointer that moves by fewer pixels has clicked and not dragged, since a finger never holds still. */
const CLICK_SLACK = 5;
/** The share of the view that one arrow key moves it. */
const KEY_PAN = 0.1;
/** The factor of one key. It is less than that of the buttons, because keys repeat. */
const KEY_ZOOM = 1.5;
/** Some browsers count the wheel in lines. This makes a notch zoom about as far as in the others. */
const WHEEL_LINE_PIXELS = 30;

export function evenly(factor: number): Place {
  return { x: factor, y: factor };
}

function watchPointers(
  canvas: HTMLElement,
  handlers: Handlers,
  placeOf: (x: number, y: number) => Place,
): void {
  const pointers = new Map<number, PointerEvent>();
  let travelled = 0;

  function grip(): { place: Place; spread: number } {
    const [first, second = first] = pointers.values();
    if (!first || !second) return { place: CENTRE, spread: 1 };
    const spread = Math.hypot(first.clientX - second.clientX, first.clientY - second.clientY);
    return {
      place: placeOf((first.clientX + second.clientX) / 2, (first.clientY + second.clientY) / 2),
      spread: Math.max(spread, 1),
    };
  }

  canvas.onpointerdown = (event): void => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    travelled = pointers.size === 0 ? 0 : Infinity;
    pointers.set(event.pointerId, event);
  };
  canvas.onpointermove = (event): void => {
    const last = pointers.get(event.pointerId);
    if (!last) {
      handlers.hover(placeOf(event.clientX, event.clientY));
      return;
    }
    if (travelled + Math.hypot(event.clientX - last.clientX, event.clientY - last.clientY) < CLICK_SLACK)
      return;
    travelled = Infinity;
    const before = grip();
    pointers.set(event.pointerId, event);
    const after = grip();
    handlers.move(evenly(before.spread / after.spread), before.place, after.place);
  };
  canvas.onpointerup = (event): void => {
    if (pointers.delete(event.pointerId) && travelled === 0)
      handlers.pick(placeOf(event.clientX, event.clientY));
  };
  canvas.onpointercancel = (event): void => void pointers.delete(event.pointerId);
  canvas.onpointerleave = (): void => handlers.hover(undefined);
}

function watchKeys(canvas: HTMLElement, handlers: Handlers): void {
  const pan = (x: number, y: number) => (): void =>
    handlers.move(evenly(1), { x: x * KEY_PAN, y: y * KEY_PAN }, { x: 0, y: 0 });
  const zoom = (factor: number) => (): void => handlers.move(evenly(factor), CENTRE, CENTRE);
  const actions: Partial<Record<string, () => void>> = {
    ArrowLeft: pan(-1, 0),
    ArrowRight: pan(1, 0),
    ArrowDown: pan(0, -1),
    ArrowUp: pan(0, 1),
    "+": zoom(1 / KEY_ZOOM),
    "=": zoom(1 / KEY_ZOOM),
    "-": zoom(KEY_ZOOM),
    "0": () => handlers.reset(),
    Enter: () => handlers.pick(CENTRE),
  };
  canvas.onkeydown = (event): void => {
    const action = actions[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  };
}

export function watchGestures(canvas: HTMLElement, handlers: Handlers): void {
  function placeOf(x: number, y: number): Place {
    const box = canvas.getBoundingClientRect();
    return { x: (x - box.left) / box.width, y: (box.bottom - y) / box.height };
  }
  function onWheel(event: WheelEvent): void {
    event.preventDefault();
    const pixels =
      (event.deltaY || event.deltaX) *
      (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE_PIXELS);
    // A pinch on a touchpad arrives as small turns of the wheel with Ctrl.
    const factor = Math.exp(Math.max(-1, Math.min(1, pixels / (event.ctrlKey ? 100 : 400))));
    const place = placeOf(event.clientX, event.clientY);
    handlers.move({ x: event.altKey ? 1 : factor, y: event.shiftKey ? 1 : factor }, place, place);
  }
  canvas.addEventListener("wheel", onWheel, { passive: false });
  watchPointers(canvas, handlers, placeOf);
  watchKeys(canvas, handlers);
}
