import type { Expression, ObjectDeclaration } from '../../model/index.ts';

/** A list of names in which no whole object appears twice. */
export class NameList {
  readonly names: Expression[] = [];
  private readonly objects = new Set<ObjectDeclaration>();

  add(name: Expression): void {
    if (name.kind === 'object' && this.objects.has(name.object)) return;
    if (name.kind === 'object') this.objects.add(name.object);
    this.names.push(name);
  }
}
