// Compares an API report with a released one: every name must still exist, and accept all that it accepted.
const { join } = require('node:path');
const ts = require('typescript');

const OPTIONS = {
  strict: true,
  skipLibCheck: true,
  types: ['node'],
  lib: ['lib.es2023.d.ts'],
  module: ts.ModuleKind.Node16,
};

/** Both reports as modules of one program, so that their types can be compared. */
function compile(reports) {
  const files = new Map(
    reports.map((report, index) => [
      join(__dirname, `report-${index}.d.ts`).replaceAll('\\', '/'),
      `${/```ts\n([^]*)```/.exec(report)[1]}\nexport {};`,
    ]),
  );
  const host = ts.createCompilerHost(OPTIONS);
  const readFile = (file) => files.get(file) ?? ts.sys.readFile(file);
  const program = ts.createProgram([...files.keys()], OPTIONS, Object.assign(host, { readFile }));
  const checker = program.getTypeChecker();
  const exportsOf = (file) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
  return { checker, modules: [...files.keys()].map(exportsOf) };
}

class Comparison {
  /** Pairs under comparison count as equal, as types refer to themselves. */
  open = [];
  compatible = new Map();

  constructor(checker) {
    this.checker = checker;
  }

  exported(before, now) {
    if (!now) return [`${before.name} was removed`];
    const { checker } = this;
    const readers = [
      [ts.SymbolFlags.Value, (symbol) => checker.getTypeOfSymbol(symbol)],
      [ts.SymbolFlags.Type, (symbol) => checker.getDeclaredTypeOfSymbol(symbol)],
    ];
    return readers
      .filter(([meaning]) => before.flags & meaning)
      .flatMap(([, typeOf]) => this.types(typeOf(before), typeOf(now), before.name));
  }

  types(before, now, place) {
    const isOpen = this.open.some((pair) => pair[0] === before && pair[1] === now);
    if (before === now || isOpen || this.compatible.get(before) === now) return [];
    this.open.push([before, now]);
    const losses = this.differentTypes(before, now, place);
    this.open.pop();
    if (losses.length === 0) this.compatible.set(before, now);
    return losses;
  }

  differentTypes(before, now, place) {
    const { checker } = this;
    const text = (type) =>
      checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.InTypeAlias);
    const narrowed = [`${place} no longer takes ${checker.typeToString(before)}`];
    if (before.isUnion()) return before.types.flatMap((member) => this.types(member, now, place));
    if (now.isUnion())
      return now.types.some((member) => this.types(before, member, place).length === 0) ? [] : narrowed;
    // A generic type that is not instantiated has no members to compare.
    if (before.flags & ts.TypeFlags.Instantiable) return text(before) === text(now) ? [] : narrowed;
    if (![before, now].every(({ flags }) => flags & ts.TypeFlags.StructuredType))
      return checker.isTypeAssignableTo(before, now) ? [] : narrowed;
    if (before.target && before.target === now.target && before.objectFlags & ts.ObjectFlags.Reference) {
      const others = checker.getTypeArguments(now);
      return checker
        .getTypeArguments(before)
        .flatMap((argument, index) => this.types(argument, others[index], place));
    }
    return [
      ...this.members(before, now, place),
      ...this.indexes(before, now, place),
      ...this.signatures(before, now, place),
    ];
  }

  members(before, now, place) {
    const { checker } = this;
    const others = new Map(now.getProperties().map((member) => [member.name, member]));
    return before.getProperties().flatMap((member) => {
      const [other, name] = [others.get(member.name), `${place}.${member.name}`];
      if (!other) return [`${name} was removed`];
      return this.types(checker.getTypeOfSymbol(member), checker.getTypeOfSymbol(other), name);
    });
  }

  indexes(before, now, place) {
    const others = this.checker.getIndexInfosOfType(now);
    return this.checker.getIndexInfosOfType(before).flatMap(({ keyType, type }) => {
      const other = others.find((each) => each.keyType === keyType);
      return other ? this.types(type, other.type, `${place}[key]`) : [`${place}[key] was removed`];
    });
  }

  signatures(before, now, place) {
    const all = (type) => [...type.getCallSignatures(), ...type.getConstructSignatures()];
    return all(before).flatMap((signature) => {
      const attempts = all(now).map((other) => this.signature(signature, other, place));
      return attempts.find((losses) => losses.length === 0) ?? attempts[0] ?? [`${place}() was removed`];
    });
  }

  signature(before, now, place) {
    if (now.minArgumentCount > before.minArgumentCount) return [`${place}() needs more arguments`];
    const losses = before.parameters.flatMap((parameter, index) => {
      const [other, name] = [now.parameters[index], `${place}(${parameter.name})`];
      if (!other) return [`${name} was removed`];
      return this.types(this.checker.getTypeOfSymbol(parameter), this.checker.getTypeOfSymbol(other), name);
    });
    return [...losses, ...this.types(before.getReturnType(), now.getReturnType(), `${place}()`)];
  }
}

/** What a released report has and the current one lacks, a line each. */
exports.lossesBetween = (released, current) => {
  const { checker, modules } = compile([released, current]);
  const comparison = new Comparison(checker);
  const [before, now] = modules;
  const counterpart = (symbol) => now.find(({ name }) => name === symbol.name);
  return [...new Set(before.flatMap((symbol) => comparison.exported(symbol, counterpart(symbol))))];
};
