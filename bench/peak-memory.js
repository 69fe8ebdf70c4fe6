// Preloaded into a command: on exit, prints the peak memory of its process and of the children that it has then.
const { readFileSync } = require('node:fs');

const read = (file) => {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return '';
  }
};
const childPeaks = new Map();

function noteChildren() {
  for (const pid of read(`/proc/self/task/${process.pid}/children`).split(' ').filter(Boolean)) {
    const peak = Number(/VmHWM:\s*(\d+)/.exec(read(`/proc/${pid}/status`))?.[1] ?? 0);
    childPeaks.set(pid, Math.max(peak, childPeaks.get(pid) ?? 0));
  }
}

// The command blocks the event loop while TypeScript 7 runs, so the child's memory is read when its pipe is closed.
const { Socket } = require('node:net');
const { destroy } = Socket.prototype;
Socket.prototype.destroy = function (...args) {
  noteChildren();
  return destroy.apply(this, args);
};

process.on('exit', () => {
  const kilobytes = [...childPeaks.values()].reduce(
    (sum, peak) => sum + peak,
    process.resourceUsage().maxRSS,
  );
  console.log(`peak ${kilobytes / 1024} in ${childPeaks.size + 1}`);
});
