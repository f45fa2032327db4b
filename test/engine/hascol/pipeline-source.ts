/** A straight pipeline with a new variable in each stage. */
export function pipelineOf(stages: number) {
  const body = Array.from(
    { length: stages },
    (_, stage) => `  v${stage + 1} : unsigned(16) = v${stage} * 3 + ${stage};`,
  );
  return [
    'in a(unsigned(16));',
    'out o(unsigned(16));',
    '{ if a(v0) then',
    ...body,
    `  send o(v${stages})`,
    'fi }',
  ].join('\n');
}
