// This keeps running under a test runner's fake timers.
import { setTimeout as wait } from 'node:timers/promises';
import { headerOf, type ReceivedResponse } from './client';

const [LONGEST_WAIT_MS, TOTAL_WAIT_MS, MOST_USELESS_WAITS] = [5000, 30_000, 2];

/** Honours a short `Retry-After`, for as long as waiting helps. */
export class RateLimitWaiter {
  private waitedMs = 0;
  private uselessWaits = 0;

  /** Sends a request. After a 429, waits and sends it once more. */
  async send<Sent extends { response: ReceivedResponse }>(sendOnce: () => Promise<Sent>): Promise<Sent> {
    const first = await sendOnce();
    if (first.response.status !== 429) return first;
    const delayMs = retryAfterMs(first.response);
    const isShort = delayMs <= LONGEST_WAIT_MS && this.waitedMs + delayMs <= TOTAL_WAIT_MS;
    if (!isShort || this.uselessWaits >= MOST_USELESS_WAITS) return first;
    this.waitedMs += delayMs;
    // A timer may fire a moment before the limiter's own clock has reached the time.
    await wait(delayMs + 10);
    const second = await sendOnce();
    this.uselessWaits = second.response.status === 429 ? this.uselessWaits + 1 : 0;
    return second;
  }
}

/** `Retry-After` holds seconds or a date. NaN if it holds neither. */
function retryAfterMs(response: ReceivedResponse): number {
  const text = headerOf(response, 'retry-after');
  return /^[\d.]+$/.test(text) ? Number(text) * 1000 : Math.max(0, Date.parse(text) - Date.now());
}
