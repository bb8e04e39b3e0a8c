/** @import { Player } from "../player.js" */

/** Questions to the server, one at a time: a new one cancels the one before. */
export class Server {
  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    /** @type {{id: string, kind: string, done: (answer: any) => void} | null} */
    this.pending = null;
    /** @type {Record<string, string>} the latest refusal of each kind of question */
    this.errors = {};
    /** @param {any} event */
    const receive = ({ detail }) => {
      const { pending } = this;
      if (!pending || pending.id !== detail.id) return;
      this.pending = null;
      const answer = JSON.parse(detail.answer);
      if (answer.error) this.errors[pending.kind] = answer.error;
      else pending.done({ ...answer, parcels: detail.parcels });
      player.emit("debug");
    };
    document.addEventListener("roundwise-reply", receive, { signal: player.lifetime.signal });
  }

  get present() {
    return Boolean(this.player.options.answers);
  }

  /**
   * @param {string} kind
   * @param {object} question
   * @param {(answer: any) => void} done
   */
  ask(kind, question, done) {
    const { scene, options } = this.player;
    const id = Math.random().toString(36).slice(2);
    this.pending = { id, kind, done };
    delete this.errors[kind];
    const { rounds, messages } = scene.result;
    options.send?.("ask", { ...question, id, kind, rounds, messages });
    this.player.emit("debug");
  }

  cancel() {
    if (this.pending) this.errors[this.pending.kind] = "Cancelled.";
    this.pending = null;
    this.player.options.send?.("ask", { kind: "cancel" });
    this.player.emit("debug");
  }
}
