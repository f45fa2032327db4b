/** A pipeline description put together with a processor: the routes of its instructions, and the timing of a case. */
import type { Instruction } from '../../isa/index.ts';
import { indexAt, type Executed } from '../cases/scenario.ts';
import type { Place, Profile } from '../instructions/catalogue.ts';
import { PIPELINE_FILE } from '../model.ts';
import type { Workshop } from '../workshop.ts';
import { Pipeline, type Route } from './description.ts';
import { predictorNamed, type Predictor } from './predictor.ts';
import { time, type Timed } from './timing.ts';

export class Core {
  /** Absent where the processor has no description. */
  readonly pipeline?: Pipeline;
  readonly newPredictor: () => Predictor;
  readonly #workshop: Workshop;
  readonly #routes = new Map<Instruction, Route>();

  constructor(workshop: Workshop) {
    const { request, processor } = workshop;
    const source = request.pipeline ?? processor.readBeside(PIPELINE_FILE);
    this.#workshop = workshop;
    this.pipeline = source && new Pipeline(source);
    this.newPredictor = predictorNamed(request.predictor ?? this.pipeline?.predictor ?? 'never');
  }

  routeOf({ instruction }: Profile): Route {
    const is = (type: string): boolean => this.#workshop.catalogue.named(type).includes(instruction);
    if (!this.#routes.has(instruction)) this.#routes.set(instruction, this.pipeline!.route(is));
    return this.#routes.get(instruction)!;
  }

  isTracked({ storage }: Place): boolean {
    return (
      !this.#workshop.target.registers.get(storage)!.volatile &&
      !this.pipeline!.untracked.some(({ text }) => text === storage.name)
    );
  }

  /** For each instruction that ran: whether it was predicted to be taken, if it is a conditional branch. */
  predictions(executed: readonly Executed[]): (boolean | undefined)[] {
    const { catalogue } = this.#workshop;
    const predictor = this.newPredictor();
    return executed.map(({ step: { profile }, position, operation, address, taken }) => {
      if (!profile.jumps || profile.plain.every((path) => catalogue.isTaken(path))) return undefined;
      const target = operation.values[profile.form.operands.findIndex(({ role }) => role === 'label')];
      const predicted = predictor.predict(position, target <= address);
      predictor.learn(position, taken);
      return predicted;
    });
  }

  time(items: readonly Timed[], delay: 'least' | 'most'): ReturnType<typeof time> {
    return time(
      items,
      delay,
      this.pipeline!.route(() => false),
    );
  }

  timed(executed: readonly Executed[]): Timed[] {
    const { registers, specification } = this.#workshop.target;
    const predictions = this.predictions(executed);
    return executed.map(({ step: { profile }, operation, situation, text, taken, exception }, number) => {
      const names = (places: readonly Place[]): string[] =>
        places.flatMap((place) => {
          const index = indexAt(place, operation.values);
          const { storage } = place;
          if (index === undefined || index === registers.get(storage)!.zero || !this.isTracked(place)) return [];
          return storage.count > 1n ? `${storage.name}[${index}]` : storage.name;
        });
      const isAnnulling = this.#workshop.catalogue.flowOf(situation) === 'skip';
      const slots = profile.delayed && !isAnnulling ? specification.board.delaySlots : 0;
      const redirects = isAnnulling || taken !== (predictions[number] ?? false);
      return {
        text,
        route: this.routeOf(profile),
        reads: names(profile.reads),
        writes: exception === undefined ? names(profile.writes) : [],
        branch: profile.jumps && exception === undefined ? { slots, redirects } : undefined,
        raises: exception === undefined ? undefined : [...situation.labels, exception],
      };
    });
  }
}
