/** What `checkApi` can find. All but `refused-request` are looked for by default. */
export const CHECKS = [
  'server-error',
  'invalid-response',
  'accepted-invalid',
  'accepted-list',
  'open-to-strangers',
  'not-deleted',
  'no-answer',
  'not-reached',
  'refused-request',
] as const;

/** One of the checks of `checkApi`. */
export type ApiCheck = (typeof CHECKS)[number];

/** One bug that `checkApi` found, in the app or in its document. */
export interface ApiFinding {
  /** The code, the operation and the field that was changed. It is the same on every run, for `accept`. */
  id: string;
  /** The check that found it. */
  code: ApiCheck | 'unused-accept';
  /** `'GET /books/{id}'`, as in the document. */
  operation: string;
  /** What happened, with the start of the answer. */
  message: string;
  /** The smallest request that shows it, without credentials. Empty if none was sent. */
  request: string;
  /** Undefined if no answer came. */
  status: number | undefined;
}

/** Keeps one finding for each bug. */
export class Findings {
  private readonly byId = new Map<string, ApiFinding>();
  private readonly kinds = new Set<string>();

  constructor(readonly checks: ReadonlySet<ApiCheck>) {}

  /** `subject` tells apart the findings of one check in one operation. */
  add(
    code: ApiCheck,
    subject: string,
    finding: Omit<ApiFinding, 'id' | 'code'>,
    id = idOf(code, finding.operation, subject),
  ): void {
    const earlier = this.byId.get(id);
    this.kinds.add(idOf(code, finding.operation, ''));
    if (!earlier || finding.request.length < earlier.request.length)
      this.byId.set(id, { id, code, ...finding });
  }

  has(code: ApiCheck, operation: string, subject: string): boolean {
    return this.byId.has(idOf(code, operation, subject));
  }

  hasAny(code: ApiCheck, operation: string): boolean {
    return this.kinds.has(idOf(code, operation, ''));
  }

  /** Those that are asked for and not accepted, and then the entries of `accept` that match nothing. */
  list(accept: readonly string[]): ApiFinding[] {
    const found = [...this.byId.values()].filter(({ code }) => this.checks.has(code as ApiCheck));
    const unused = accept.filter((id) => !found.some((finding) => finding.id === id));
    return [
      ...found.filter(({ id }) => !accept.includes(id)),
      ...[...new Set(unused)].map((id) => ({
        id: `unused-accept ${id}`,
        code: 'unused-accept' as const,
        operation: /[A-Z]+ \/\S*/.exec(id)?.[0] ?? '',
        message: `Nothing was found with the id '${id}'. If it is mended, take it out of accept.`,
        request: '',
        status: undefined,
      })),
    ];
  }
}

function idOf(code: string, operation: string, subject: string): string {
  return [code, operation, subject].filter(Boolean).join(' ');
}
