import { distinctBy, sortBy } from '../../../support/lists';
import type { OperationNode } from '../../graph/operation';
import type { Attempt } from '../http/sender';
import { groupByCause, type Cause } from './causes';
import { stable, type Display } from './display';
import type { ApiCheck, ApiFinding } from './finding';
import { idOf, type Symptom } from './symptom';

const MOST_VIOLATIONS_SHOWN = 3;

/** A finding with the request that it shows. */
export interface TracedFinding {
  finding: ApiFinding;
  attempt: Attempt | undefined;
}

/** Collects the symptoms of a run, and turns them into findings. */
export class Findings {
  /** For each distinct symptom, the occurrence with the smallest request. */
  private readonly symptoms = new Map<string, Symptom>();
  private readonly ids = new Set<string>();

  constructor(
    private readonly enabled: ReadonlySet<ApiCheck>,
    /** The operations that are being checked. The others are only called for set-up. */
    private readonly checked: ReadonlySet<OperationNode>,
    private readonly display: Display,
  ) {}

  isEnabled(code: ApiCheck): boolean {
    return this.enabled.has(code);
  }

  add(...symptoms: Symptom[]): void {
    for (const symptom of symptoms) {
      const { code, operation, error, violation } = symptom;
      this.ids.add(idOf(symptom)).add(`${code} in ${operation.name}`);
      const key = JSON.stringify([idOf(symptom), error?.change.kind, error?.message, violation?.cause]);
      const earlier = this.symptoms.get(key);
      if (!earlier || this.requestOf(symptom).length < this.requestOf(earlier).length)
        this.symptoms.set(key, symptom);
    }
  }

  /** Whether an operation has a symptom of a check, under a label if one is given. The check may be turned off. */
  has(code: ApiCheck, operation: OperationNode, label?: string): boolean {
    return this.ids.has(
      label === undefined ? `${code} in ${operation.name}` : idOf({ code, operation, label }),
    );
  }

  /** One finding for each cause, including those that `accept` names. */
  all(): TracedFinding[] {
    // An operation that is only called for set-up is inconclusive after a 429, and then so are the tests that need it.
    const wanted = [...this.symptoms.values()].filter(
      ({ code, operation }) =>
        this.enabled.has(code) && (this.checked.has(operation) || code === 'inconclusive'),
    );
    return groupByCause(wanted).map((cause) => this.describe(cause));
  }

  private describe({ id, shown, also }: Cause): TracedFinding {
    const [smallest = shown[0]] = sortBy([...shown], (symptom) => this.requestOf(symptom).length);
    const { code, operation, attempt, violation } = smallest;
    const described = violation
      ? distinctBy(shown, ({ message }) => message).slice(0, MOST_VIOLATIONS_SHOWN)
      : [smallest];
    const message = stable(described.map((symptom) => symptom.message).join(' '));
    const request = this.requestOf(smallest);
    return {
      attempt,
      finding: {
        id,
        code,
        operation: operation.name,
        message,
        request,
        status: attempt?.response.status,
        also,
      },
    };
  }

  private requestOf({ attempt }: Symptom): string {
    return attempt && attempt.response.failure?.kind !== 'unsendable' ? this.display.request(attempt) : '';
  }
}

/** The findings that `accept` does not name, and then one for each of its entries that matches nothing. */
export function applyAccept(
  findings: ApiFinding[],
  accept: readonly string[],
  wasChecked: (id: string) => boolean,
): ApiFinding[] {
  const idsOf = ({ id, also }: ApiFinding): string[] => [id, ...also];
  const found = new Set(findings.flatMap(idsOf));
  const unused = [...new Set(accept)].filter((id) => !found.has(id) && wasChecked(id));
  return [
    ...findings.filter((finding) => !idsOf(finding).some((id) => accept.includes(id))),
    ...unused.map((id) => ({
      id: `unused-accept ${id}`,
      code: 'unused-accept' as const,
      operation: operationIn(id),
      message: `Nothing was found with the id '${id}'. If the bug is fixed, remove the id from accept.`,
      request: '',
      status: undefined,
      also: [],
    })),
  ];
}

/** The operation that an entry of `accept` names; empty if it names none. */
export function operationIn(id: string): string {
  return /[A-Z]+ \/\S*/.exec(id)?.[0] ?? '';
}
