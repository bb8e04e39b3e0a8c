/** @import { Player } from "../player.js" */
import { button, icon } from "../dom.js";

const SCREEN = "M2 4h20v13h-9v2h4v2H7v-2h4v-2H2zm2 2v9h16V6z";

/**
 * Fills the screen with the graph, the caption and the companion view, in large type.
 * @param {Player} player
 */
export function offerPresenting(player) {
  const { element, stage } = player;
  const { signal } = player.lifetime;
  const presenting = () => element.classList.contains("rw-presenting");

  const magnify = () => {
    const room = Math.min(innerWidth / 1366, innerHeight / 768);
    stage.viewport.magnification = presenting() ? Math.max(1, 1.45 * room) : 1;
  };
  /** @param {boolean} on */
  const dress = (on) => {
    element.classList.toggle("rw-presenting", on);
    element.classList.remove("rw-blank");
    toggle.setAttribute("aria-pressed", String(on));
    magnify();
    stage.resize();
    player.emit("view");
  };
  const enter = async () => {
    dress(true);
    // A list or a field that kept the focus would swallow the arrow keys.
    element.tabIndex = -1;
    element.focus({ preventScroll: true });
    try {
      await element.requestFullscreen();
      if (!presenting()) leave();
    } catch {
      // Refused, or unknown as on an iPhone: fill the window, above all else on the page.
      if (!presenting() || !element.showPopover) return;
      element.popover = "manual";
      element.showPopover();
    }
  };
  const leave = () => {
    if (document.fullscreenElement === element) document.exitFullscreen().catch(() => {});
    element.removeAttribute("popover");
    dress(false);
  };
  const flip = () => (presenting() ? leave() : enter());
  const toggle = button("Present (f)", icon(SCREEN), flip);
  toggle.classList.add("rw-present");
  toggle.setAttribute("aria-pressed", "false");

  element.addEventListener("fullscreenchange", () => {
    if (document.fullscreenElement !== element && presenting()) leave();
  });
  addEventListener("resize", magnify, { signal });
  // The "start the show" button of a remote sends F5, which would reload the page.
  addEventListener("keydown", (e) => e.key === "F5" && presenting() && e.preventDefault(), {
    signal,
  });
  const unblank = () => element.classList.remove("rw-blank");
  player.on("move", unblank);
  element.addEventListener("pointerdown", unblank);
  player.tools.append(toggle);
  player.keys.push(
    { keys: ["f"], does: "Present on the full screen", action: flip },
    { keys: ["Escape"], does: "Stop presenting", when: presenting, action: leave },
    {
      keys: ["b", "."],
      does: "Blank the presentation",
      when: presenting,
      action: () => element.classList.toggle("rw-blank"),
    },
  );
}
