/** @import { Player } from "./player.js" */
import { keepAddress, offerLink } from "./address.js";
import { fetchParcels } from "./parcels.js";

/**
 * Features that stand on the core. Each is called once with a new player, before it first draws,
 * and may add tabs, tools, keys and listeners.
 * @type {((player: Player) => void)[]}
 */
export const EXTENSIONS = [keepAddress, offerLink, fetchParcels];
