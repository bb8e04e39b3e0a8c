/** @import { Picture } from "./types" */

const CELL = 48;

/** The places that are taken, so that text can be put where it hides nothing. */
export class Crowd {
  /** @param {Picture} picture */
  constructor(picture) {
    this.picture = picture;
    /** @type {Map<number, number[][]>} */
    this.cells = new Map();
  }

  /**
   * @param {number[]} box centre x, centre y, width, height
   * @param {(cell: number) => void} visit
   */
  eachCell([x, y, width, height], visit) {
    for (let i = Math.floor((x - width / 2) / CELL); i * CELL <= x + width / 2; i++) {
      for (let j = Math.floor((y - height / 2) / CELL); j * CELL <= y + height / 2; j++) {
        visit(i * 4096 + j);
      }
    }
  }

  /** @param {number[]} box */
  take(box) {
    this.eachCell(box, (cell) => {
      const boxes = this.cells.get(cell);
      if (boxes) boxes.push(box);
      else this.cells.set(cell, [box]);
    });
  }

  /**
   * The largest share of a box that one taken box covers; 1 if it leaves the picture.
   * @param {number[]} box
   */
  overlap(box) {
    const [x, y, width, height] = box;
    const { picture } = this;
    if (x < width / 2 || x > picture.width - width / 2) return 1;
    if (y < height / 2 || y > picture.height - height / 2) return 1;
    let worst = 0;
    this.eachCell(box, (cell) => {
      for (const [x2, y2, width2, height2] of this.cells.get(cell) ?? []) {
        const across = Math.min(width, width2, (width + width2) / 2 - Math.abs(x - x2));
        const down = Math.min(height, height2, (height + height2) / 2 - Math.abs(y - y2));
        if (across > 0 && down > 0) worst = Math.max(worst, (across * down) / (width * height));
      }
    });
    return worst;
  }

  /**
   * Takes the best place around a node: free of other text first, clear of its edges second.
   * @param {number} node
   * @param {number} width
   * @param {number} height
   * @param {number} preferred an angle; π/2 is below
   * @param {number} tolerance the overlap past which the text is left out
   */
  placeNear(node, width, height, preferred, tolerance) {
    const { x, y, radius, neighbours, selected } = this.picture;
    const edges = neighbours[node].map((other) =>
      Math.atan2(y[other] - y[node], x[other] - x[node]),
    );
    let best = { cost: Number.POSITIVE_INFINITY, overlap: 1, box: [0, 0, 0, 0] };
    for (let i = 0; i < 8; i++) {
      const angle = (i * Math.PI) / 4;
      const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
      const reach = node === selected ? radius * 1.4 + 6 : radius * (i % 2 ? 1.15 : 1.1) + 3;
      const left = Math.sign(Math.round(dx));
      const down = Math.sign(Math.round(dy));
      const centre = [dx * reach + (left * width) / 2, dy * reach + (down * height) / 2];
      const box = [x[node] + centre[0], y[node] + centre[1], width, height];
      const heading = Math.atan2(centre[1], centre[0]);
      const crossing = Math.max(0, ...edges.map((edge) => Math.cos(edge - heading) - 0.7));
      const overlap = this.overlap(box);
      const cost = 12 * overlap + 2 * crossing - 0.1 * Math.cos(angle - preferred) + 0.08 * (i % 2);
      if (cost < best.cost) best = { cost, overlap, box };
    }
    if (best.overlap > tolerance) return null;
    this.take(best.box);
    return best.box;
  }

  /**
   * Takes the first free place among shares of the way from one node to another.
   * @param {number} from
   * @param {number} to
   * @param {number} width
   * @param {number} height
   * @param {number[]} shares
   */
  placeAlong(from, to, width, height, shares) {
    const { x, y } = this.picture;
    for (const share of shares) {
      const centre = [x[from] + share * (x[to] - x[from]), y[from] + share * (y[to] - y[from])];
      const box = [...centre, width, height];
      if (this.overlap(box) < 0.06) {
        this.take(box);
        return box;
      }
    }
    return null;
  }
}
