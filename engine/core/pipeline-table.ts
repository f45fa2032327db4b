/** Stages against cycles: the plain record that the pipeline chart draws, whichever engine supplies it. */

export interface PipelineCell {
  /** A bubble is a gap between items. A flushed item is thrown away in this cycle. */
  readonly state: 'empty' | 'bubble' | 'moving' | 'stalled' | 'flushed';
  /** Tells one message or instruction of a pipeline from the others, and gives it its colour. */
  readonly item?: number;
  /** A few characters to show in place of the item's number. */
  readonly label?: string;
  /** What the item is, in full. */
  readonly title?: string;
  /** What a stall waits on, or what caused a flush. */
  readonly cause?: string;
  /** A hazard that the item meets here, whether or not it stalls. */
  readonly hazard?: string;
}

export interface PipelineRow {
  /** Neighbouring rows with one name are the stages of one pipeline. */
  readonly pipeline: string;
  readonly stage: string;
  readonly line?: number;
  readonly cells: readonly PipelineCell[];
}

export interface PipelineWindow {
  readonly firstCycle: number;
  readonly cycles: number;
  readonly firstRow: number;
  readonly rows: number;
}

/** A whole table, or the part of it that begins at `firstRow` and `firstCycle`. */
export interface PipelineTable {
  readonly cycleCount: number;
  readonly rowCount: number;
  readonly firstCycle: number;
  readonly firstRow: number;
  readonly rows: readonly PipelineRow[];
}
