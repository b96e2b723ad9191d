// Preloaded into each process under test, so that a recording is never old enough for its trash or sign-ins to lapse.
const shift = Number(process.env.CLOCK_SHIFT_MS);
const realNow = Date.now;

Date.now = () => realNow() + shift;
globalThis.Date = new Proxy(Date, {
  construct: (target, args, newTarget) =>
    Reflect.construct(target, args.length ? args : [Date.now()], newTarget),
});
