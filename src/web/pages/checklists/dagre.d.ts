/** The package's own declarations do not resolve as Node resolves modules. This is the part that is used. */
declare module '@dagrejs/dagre' {
  export interface Point {
    readonly x: number;
    readonly y: number;
  }

  interface Edge {
    readonly v: string;
    readonly w: string;
  }

  /** Once it is laid out, it has a size, each node a middle and each edge its points. */
  export class Graph {
    setGraph(spacing: Record<'nodesep' | 'edgesep' | 'ranksep' | 'marginx' | 'marginy', number>): this;
    setNode(id: string, size: { width: number; height: number }): this;
    setEdge(from: string, to: string, label: object): this;
    hasNode(id: string): boolean;
    graph(): { width: number; height: number };
    node(id: string): Point;
    edges(): Edge[];
    edge(edge: Edge): { points: Point[] };
  }

  export function layout(graph: Graph): void;
}
