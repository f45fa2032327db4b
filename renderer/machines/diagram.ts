/** Lays out a state diagram. ELK is large, so this file loads when the view first opens. */
import type { ElkNode, ElkPoint } from 'elkjs/lib/elk-api.js';
import type { DescribedMachine } from '../../engine/rtl/index.ts';
import { CHARACTER_WIDTH, createElk } from '../graph/elk.ts';

const LINE_HEIGHT = 13;
const LETTERS_IN_A_LINE = 24;
const STATE_HEIGHT = 28;
const START_SIZE = 8;
const CORNER = 8;
const OPTIONS = {
  'elk.algorithm': 'layered',
  'elk.layered.cycleBreaking.strategy': 'DEPTH_FIRST',
  'elk.layered.nodePlacement.strategy': 'NETWORK_SIMPLEX',
  'elk.layered.spacing.nodeNodeBetweenLayers': '12',
  'elk.layered.spacing.edgeNodeBetweenLayers': '12',
  'elk.spacing.nodeNode': '24',
  'elk.spacing.edgeLabel': '4',
};

interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface Diagram {
  readonly machine: DescribedMachine;
  readonly width: number;
  readonly height: number;
  /** One for each state, and then the dot that the first arrow starts from. */
  readonly boxes: readonly Rectangle[];
  /** One for each transition, and then the arrow into the initial state. */
  readonly arrows: readonly {
    readonly path: string;
    readonly lines: readonly { readonly text: string; readonly x: number; readonly y: number }[];
  }[];
}

/** Breaks a condition before its `and` and `or`. */
function linesOf(condition: string): string[] {
  const lines: string[] = [];
  for (const term of condition.split(/ (?=(?:and|or) )/).filter(Boolean)) {
    if (lines.length > 0 && lines.at(-1)!.length + term.length < LETTERS_IN_A_LINE)
      lines[lines.length - 1] += ` ${term}`;
    else lines.push(term);
  }
  return lines;
}

function roundedPath(points: readonly ElkPoint[]): string {
  function towards(from: ElkPoint, to: ElkPoint): string {
    const share = Math.min(0.5, CORNER / (Math.hypot(to.x - from.x, to.y - from.y) || 1));
    return `${from.x + (to.x - from.x) * share} ${from.y + (to.y - from.y) * share}`;
  }
  return points
    .map((point, index) => {
      const [before, after] = [points[index - 1], points[index + 1]];
      if (!before || !after) return `${before ? 'L' : 'M'}${point.x} ${point.y}`;
      return `L${towards(point, before)}Q${point.x} ${point.y} ${towards(point, after)}`;
    })
    .join('');
}

export class DiagramPlacer {
  private readonly elk = createElk();

  /** Across or downwards, whichever can be drawn larger in a panel of this size. */
  async place(machine: DescribedMachine, width: number, height: number): Promise<Diagram> {
    const [down, across] = await Promise.all(
      ['DOWN', 'RIGHT'].map((direction) => this.placeTowards(machine, direction)),
    );
    const scaleOf = (diagram: Diagram): number => Math.min(width / diagram.width, height / diagram.height);
    return scaleOf(across) > scaleOf(down) ? across : down;
  }

  dispose(): void {
    this.elk.terminateWorker();
  }

  private async placeTowards(machine: DescribedMachine, direction: string): Promise<Diagram> {
    const { states, transitions, initial } = machine;
    const edges = [...transitions, { from: states.length, to: initial, condition: '' }];
    const texts = edges.map(({ condition }) => linesOf(condition));
    const placed: ElkNode = await this.elk.layout({
      id: 'root',
      layoutOptions: { ...OPTIONS, 'elk.direction': direction },
      children: [
        ...states.map(({ name }, index) => ({
          id: `s${index}`,
          width: Math.max(56, name.length * CHARACTER_WIDTH + 28),
          height: STATE_HEIGHT,
        })),
        { id: `s${states.length}`, width: START_SIZE, height: START_SIZE },
      ],
      edges: edges.map(({ from, to, condition }, index) => ({
        id: `t${index}`,
        sources: [`s${from}`],
        targets: [`s${to}`],
        labels: condition
          ? [
              {
                text: condition,
                width: Math.max(...texts[index].map(({ length }) => length)) * CHARACTER_WIDTH,
                height: texts[index].length * LINE_HEIGHT,
              },
            ]
          : [],
      })),
    });
    const arrows = placed.edges!.map(({ sections, labels }, index) => {
      const [{ startPoint, bendPoints = [], endPoint }] = sections!;
      const { x = 0, y = 0 } = labels?.[0] ?? {};
      return {
        path: roundedPath([startPoint, ...bendPoints, endPoint]),
        lines: texts[index].map((text, line) => ({ text, x, y: y + (line + 0.8) * LINE_HEIGHT })),
      };
    });
    return { machine, width: placed.width!, height: placed.height!, boxes: placed.children as Rectangle[], arrows };
  }
}
