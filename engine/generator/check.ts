/** Finds the errors in templates and descriptions without generating anything. */
import type { Diagnostic } from '../core/diagnostic.ts';
import type { SourceText } from '../core/source.ts';
import { Problem, statementsOf } from '../isa/index.ts';
import { TARGET_FILE, type Processor } from './model.ts';
import { Core } from './pipeline/core.ts';
import { Pipeline } from './pipeline/description.ts';
import { Expander } from './templates/expansion.ts';
import { parseTemplate } from './templates/parser.ts';
import { Workshop } from './workshop.ts';

async function diagnosticsOf(work: () => Diagnostic[] | Promise<Diagnostic[]>): Promise<Diagnostic[]> {
  try {
    return await work();
  } catch (thrown) {
    if (thrown instanceof Problem) return [thrown.diagnostic];
    throw thrown;
  }
}

/** Without a processor, it checks the syntax alone. Keep one for each processor: it remembers what it has learnt. */
export class Checker {
  readonly #processor?: Processor;
  #workshop?: Workshop;

  constructor(processor?: Processor) {
    this.#processor = processor;
  }

  template(source: SourceText): Promise<Diagnostic[]> {
    return diagnosticsOf(async () => {
      parseTemplate(source);
      if (!this.#processor) return [];
      this.#workshop ??= new Workshop(this.#processor, {});
      await Expander.open(this.#workshop, new Core(this.#workshop), source);
      return [];
    });
  }

  pipeline(source: SourceText): Promise<Diagnostic[]> {
    return diagnosticsOf(() => {
      const pipeline = new Pipeline(source);
      pipeline.route(() => false);
      if (!this.#processor?.readBeside(TARGET_FILE)) return pipeline.warnings();
      const { catalogue, target } = (this.#workshop ??= new Workshop(this.#processor, {}));
      const { exceptions, storages } = target.specification;
      const { instructions } = catalogue;
      // The marks are read off the actions: following their paths would take the editor a second more.
      const statements = instructions.flatMap(({ forms }) => [...statementsOf(forms[0].action)]);
      const marks = new Set(statements.flatMap((statement) => (statement.kind === 'mark' ? statement.name : [])));
      for (const instruction of instructions) pipeline.route((type) => catalogue.named(type).includes(instruction));
      return pipeline.warnings({
        isType: (name) => catalogue.named(name).length > 0,
        isException: (name) => exceptions.includes(name) || marks.has(name),
        isRegister: (name) => storages.some((storage) => storage.name === name),
      });
    });
  }

  target(source: SourceText): Promise<Diagnostic[]> {
    return diagnosticsOf(() => {
      if (this.#processor) new Workshop({ ...this.#processor, readBeside: () => source }, {});
      return [];
    });
  }
}
