// Whether a response shows a particular resource.
import { leavesOf } from '../../requests/input';
import { isMadeUp } from '../../requests/texts';
import type { Attempt } from '../http/sender';
import type { Resource } from './resource';

/** Whether a successful response holds text that was made up for a resource, and that its own request did not send. */
export function showsMadeUpText({ isSuccess, response, input }: Attempt, { attributes }: Resource): boolean {
  const sent = leavesOf(input);
  const texts = Object.values(attributes).filter((value) => isMadeUp(value) && !sent.includes(value));
  return isSuccess && texts.some((text) => response.text.includes(String(text)));
}

/** Whether a successful response holds an id as a whole value. */
export function showsId({ isSuccess, json }: Attempt, id: unknown): boolean {
  return isSuccess && leavesOf(json).some((value) => String(value) === String(id));
}
