import type ts from 'typescript';
import type { Project } from '../project';
import { isFunctionNode, literalValue, textOf } from '../syntax';
import { definitionOf, Options } from './orm-syntax';

const SERIALIZERS = ['toJSON', 'toObject'] as const;

/** A method that makes a plain object of a document. Each has schema options of its own. */
export type Serializer = (typeof SERIALIZERS)[number];

/** Whether a name is that of a serializer. */
export function isSerializer(name: unknown): name is Serializer {
  return SERIALIZERS.some((each) => each === name);
}

/** The code that changes what the serializers of a Mongoose schema return. */
export class Transforms {
  private readonly bySerializer = new Map<Serializer, ts.Node>();

  constructor(private readonly project: Project) {}

  /** The code that changes the result of one serializer, if there is any. */
  of(serializer: Serializer): ts.Node | undefined {
    return this.bySerializer.get(serializer);
  }

  /** Adds those in a schema's options, such as `{ toJSON: { transform } }`. */
  addOptions(options: Options): void {
    for (const serializer of SERIALIZERS) this.addSerializerOptions(serializer, options.nested(serializer));
    for (const [name, method] of options.nested('methods').properties) this.addMethod(name, method);
  }

  /** Adds a method of the documents, if it replaces a serializer. */
  addMethod(name: unknown, method: ts.Node): void {
    if (isSerializer(name)) this.bySerializer.set(name, method);
  }

  /** Adds those in a call of `set('toJSON', options)`, `method('toJSON', …)` or `plugin(…)`. */
  addCall(method: string | undefined, [first, second]: ts.Expression[]): void {
    const key = literalValue(first, this.project.ts);
    if (method === 'plugin' && first) this.addPlugin(definitionOf(first, this.project));
    else if (method === 'method' && second) this.addMethod(key, second);
    else if (method === 'set' && isSerializer(key))
      this.addSerializerOptions(key, new Options([second], this.project));
  }

  /** Adds those of a subdocument's schema, or those that apply to every schema. */
  addAll(other: Transforms): void {
    for (const [serializer, code] of other.bySerializer)
      if (!this.bySerializer.has(serializer)) this.bySerializer.set(serializer, code);
  }

  private addSerializerOptions(serializer: Serializer, options: Options): void {
    const transform = options.properties.get('transform');
    if (transform && options.isSet('transform')) this.bySerializer.set(serializer, transform);
  }

  /** A plugin has many ways to install a transform, so it is enough that its code mentions one. */
  private addPlugin(plugin: ts.Node): void {
    const code = isFunctionNode(plugin, this.project.ts) ? textOf(plugin) : '';
    if (!/\b(transform|methods?)\b/.test(code)) return;
    for (const serializer of SERIALIZERS)
      if (code.includes(serializer)) this.bySerializer.set(serializer, plugin);
  }
}
