/** @import { Player } from "./player.js" */
import { el } from "./dom.js";

/**
 * Fetches the messages of a long run in the background, those at the cursor first. Every frame
 * can be drawn without them; a frame whose messages are still to come has a `parcel`.
 * @param {Player} player
 */
export function fetchParcels(player) {
  const { frames } = player.scene;
  const addresses = player.options.parcels ?? [];
  if (!addresses.length) return;
  const status = el("span", { class: "rw-hint", "data-testid": "parcels" });
  player.stage.tools.prepend(status);
  const waiting = new Set(addresses.keys());
  const { signal } = player.lifetime;

  const fetchAll = async () => {
    while (waiting.size) {
      const arrived = Math.round(100 * (1 - waiting.size / addresses.length));
      status.textContent = `Loading messages: ${arrived}%`;
      const ahead = frames.slice(player.cursor.stop.first).find((f) => f.parcel !== undefined);
      const next = ahead?.parcel ?? [...waiting][0];
      const parcel = await (await fetch(addresses[next], { signal })).json();
      for (const [index, sends] of Object.entries(parcel)) {
        Object.assign(frames[Number(index)], { sends, parcel: undefined });
      }
      waiting.delete(next);
      const { first, last } = player.cursor.stop;
      if (Object.keys(parcel).some((index) => first <= Number(index) && Number(index) <= last)) {
        player.stage.cached.frame = -2;
        player.refresh();
      }
    }
    status.remove();
  };
  // After the first frame has been drawn.
  setTimeout(() =>
    fetchAll().catch(() => {
      status.textContent = "Some messages could not be loaded; the nodes' states are complete.";
    }),
  );
}
