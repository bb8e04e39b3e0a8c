/** @import { Player } from "./player.js" */
import { button, el } from "./dom.js";

/**
 * Opens a modal dialog over the player. It leaves the page when it closes.
 * @param {Player} player
 * @param {string} title
 * @param {...(Node | false)} content
 */
export function openDialog(player, title, ...content) {
  const close = button("Close", "✕", () => dialog.close());
  const head = el("div", { class: "rw-dialog-head" }, el("b", {}, title), close);
  const body = el("div", { class: "rw-dialog-body" }, head, ...content);
  const dialog = el("dialog", { class: "rw-dialog", "aria-label": title }, body);
  dialog.addEventListener("close", () => dialog.remove());
  // The body covers the dialog, so only the backdrop is left to be pressed.
  dialog.addEventListener("pointerdown", ({ target }) => target === dialog && dialog.close());
  player.setPlaying(false);
  player.element.append(dialog);
  dialog.showModal();
  return dialog;
}
