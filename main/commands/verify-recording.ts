/** Adds to the trace of a failure what the MMU inspector needs to run the same program on the model. */
import { channelTypes } from '../../engine/trace/hierarchy.ts';
import { RECORDING_PATH } from '../../engine/trace/program-layout.ts';
import type { TraceWriter } from '../../engine/trace/writer.ts';
import type { Recording } from '../project/recording.ts';

export function withRecording(writer: TraceWriter, recording: Recording): TraceWriter {
  const [scope, name] = RECORDING_PATH;
  let unwritten: number | undefined;
  return {
    declare(roots) {
      unwritten = channelTypes(roots).length;
      const variable = { kind: 'variable', name, type: { kind: 'text' }, channel: unwritten } as const;
      writer.declare([...roots, { kind: 'instance', name: scope, children: [variable] }]);
    },
    advance(time) {
      writer.advance(time);
      if (unwritten !== undefined) writer.change(unwritten, JSON.stringify(recording));
      unwritten = undefined;
    },
    change: (channel, value) => writer.change(channel, value),
    finish: (endTime) => writer.finish(endTime),
  };
}
