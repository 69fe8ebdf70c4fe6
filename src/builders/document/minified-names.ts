import type { Route } from '../../scanner/route';
import type { Class } from '../../support/class';
import type { Report } from '../core/report';

/** Warns when the classes look renamed by a minifier, as their names become tags, ids and model names. */
export function checkMinifiedNames(routes: readonly Route[], report: Report): void {
  const controller = routes.find((route) => looksMinified(route.controller))?.controller;
  if (!controller) return;
  const message = `Class names such as '${controller.name}' look minified, and tags, operation ids and models are named after them. Keep them: keepNames in esbuild, keep_classnames in Terser.`;
  report.warn({ code: 'minified-names', where: controller.name || 'routing', message });
}

/** A person may name a class `A` but not `e`, and a compiler leaves a space before the brace of a class. */
function looksMinified(model: Class): boolean {
  if (model.name.length > 3) return false;
  return !/^\p{Lu}/u.test(model.name) || /^class[^{]*(?<!\s)\{/.test(String(model));
}
