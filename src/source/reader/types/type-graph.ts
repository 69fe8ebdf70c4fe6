import type ts from 'typescript';
import { LIMITS } from '../../../support/limits';
import type { Query } from '../compilers/compiler';
import type { Project } from '../project';
import { readType, simpleShape } from './read-type';
import { partsOfReading, type Part, type Reading, type TypeName } from './reading';
import type { Subclasses } from './subclasses';

/** The progress of a breadth-first walk below one handler or one declared type. */
interface Descent {
  next: Part[];
  objectLevels: number;
  typesRead: number;
}

/** Every type that some roots lead to, each read once. */
export class TypeGraph {
  private readonly readings = new Map<ts.Type, Reading>();

  /** `lostNames` names the types whose alias the checker drops. */
  constructor(
    private readonly project: Project,
    private readonly lostNames: ReadonlyMap<ts.Type, TypeName>,
    private readonly subclasses: Subclasses,
  ) {}

  /** A type that a limit kept from being read is `cut`. */
  readingOf(part: Part): Reading {
    if (typeof part === 'string') return { shape: part };
    return this.readings.get(part) ?? { shape: simpleShape(part, this.project.ts) ?? 'cut' };
  }

  /**
   * Reads the types below each list of roots. Generics and libraries can nest without end, so each walk has limits.
   * One of the app's declarations starts a new walk. Whole levels are cut, so that no compiler's order matters.
   */
  read(roots: Part[][]): void {
    let descents = roots.map((next): Descent => ({ next, objectLevels: 0, typesRead: 0 }));
    while (descents.length > 0) {
      const levels = descents.map((descent) => ({ descent, types: this.unread(descent.next) }));
      const wanted = [...new Set(levels.flatMap(({ types }) => types))];
      this.project.program.run(wanted.map((type) => this.readOne(type)));
      for (const type of wanted) this.addSubclasses(this.readingOf(type));
      const declarations = wanted.map((type) => this.readingOf(type)).filter(isDeclaration);
      descents = [
        ...levels.flatMap(({ descent, types }) => this.deeper(descent, types) ?? []),
        ...declarations.map((reading) => ({ next: partsOfReading(reading), objectLevels: 0, typesRead: 0 })),
      ];
    }
  }

  private unread(parts: Part[]): ts.Type[] {
    const types = [...new Set(parts)].filter((part) => typeof part !== 'string');
    return types.filter((type) => !this.readings.has(type) && !simpleShape(type, this.project.ts));
  }

  private *readOne(type: ts.Type): Query<void> {
    const { shape, naming } = yield* readType(type, this.project);
    this.readings.set(type, { shape, naming: naming ?? this.lostNames.get(type) });
  }

  private addSubclasses({ shape }: Reading): void {
    if (typeof shape === 'object' && shape.kind === 'object' && shape.class)
      shape.subclasses = this.subclasses.of(shape.class);
  }

  private deeper(descent: Descent, types: ts.Type[]): Descent | undefined {
    const readings = types.map((type) => this.readingOf(type)).filter((reading) => !isDeclaration(reading));
    const hasObject = readings.some(({ shape }) => typeof shape === 'object' && shape.kind === 'object');
    const objectLevels = descent.objectLevels + Number(hasObject);
    const typesRead = descent.typesRead + readings.length;
    if (readings.length === 0 || objectLevels >= LIMITS.sourceDepth || typesRead > LIMITS.sourceTypes)
      return undefined;
    return { next: readings.flatMap(partsOfReading), objectLevels, typesRead };
  }
}

function isDeclaration({ naming }: Reading): boolean {
  return naming?.location.owner === 'app' && naming.typeArguments.length === 0;
}
