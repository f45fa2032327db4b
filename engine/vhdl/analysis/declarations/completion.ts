/** What must be complete at the end of a declarative part. */
import type { Declaration } from '../../model/index.ts';
import { report, type Context } from '../context.ts';
import { declarationMessages as say } from '../messages/declarations.ts';
import { isDeferred } from './objects.ts';

/** Reports the declarations whose bodies or values should have come by the end of the region. */
export function checkCompleted(context: Context, declarations: readonly Declaration[]): void {
  const { session, scope } = context;
  for (const declaration of declarations) {
    if (declaration.kind === 'disconnection' || scope.local(declaration.name)[0]?.kind === 'broken') continue;
    if (declaration.kind === 'subprogram') {
      const isSupplied = declaration.package?.standardName !== undefined || session.bodiesElsewhere.has(declaration);
      if (!declaration.body && !isSupplied)
        report(context, declaration, say.missingBody('subprogram', declaration.name));
    } else if (declaration.kind === 'subtype') {
      const { type } = declaration.subtype;
      if (type.kind === 'protected' && type.name === declaration.name && !type.body) {
        report(context, declaration, say.missingBody('protected type', declaration.name));
      }
    } else if (declaration.kind === 'object' && isDeferred(declaration)) {
      if (scope.local(declaration.name).length === 0)
        report(context, declaration, say.deferredNeverGiven(declaration.name));
    }
  }
}
