// After a POST has first succeeded, finds out whether it creates anything.
import { mayProduce } from '../../graph/graph';
import { situation } from '../findings/symptom';
import type { SentRequest } from '../resources/request-builder';
import { Setup } from '../resources/setup';
import type { Run } from '../run';
import { memberVariants } from './value-variants';

const MOST_SECOND_CREATES = 4;

/** Sends the same request again, and a second create if that gave no other id. Then stores the sources and their resources. */
export async function learnFromPost(first: SentRequest, run: Run): Promise<void> {
  const { operation } = first;
  const { store, requests, secrets } = run;
  if (operation.isDestructive || operation.isSignOut) return;
  const repeated = await requests.send({ ...first });
  run.check(repeated, situation('a second time'));

  const [candidate] = mayProduce(operation) ? store.candidatesIn(first) : [];
  if (candidate) {
    const [again] = store.candidatesIn(repeated);
    const second = again && again.id !== candidate.id ? undefined : await createAnother(first, repeated, run);
    store.learnSources(first, repeated, second);
    for (const sent of second ? [first, repeated, second] : [first, repeated]) {
      requests.keepResources(sent);
      if (sent.isSuccess) run.etags.record(sent);
    }
  }
  secrets.addNamed(first.json);
  requests.borrowed.remember(first);
}

/** Creates with new made-up values and fresh parents. If the app refuses duplicates, it may take another enum member too. */
async function createAnother(
  { operation, variant, user }: SentRequest,
  repeated: SentRequest,
  run: Run,
): Promise<SentRequest | undefined> {
  const others = repeated.isSuccess ? [] : memberVariants(operation, variant, run);
  const setup = new Setup(run, user);
  for (const each of [variant, ...others].slice(0, MOST_SECOND_CREATES)) {
    const sent = await run.requests.trySend(operation, each, setup);
    if (sent?.isSuccess) return sent;
  }
  return undefined;
}
