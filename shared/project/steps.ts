// Compiling waits only where a host makes it wait. Bundlers resolve imports asynchronously and Jest cannot wait
// at all, so such work is written once, as a generator, with `yield* wait(x)` in the place of `await x`.
import { types } from 'node:util'

export type Awaitable<T> = T | Promise<T>

/** Work that yields each promise that it has to wait for. */
export type Steps<T> = Generator<Promise<unknown>, T, unknown>

export function* wait<T>(value: Awaitable<T>): Steps<T> {
  return (types.isPromise(value) ? yield value : value) as T
}

/** Runs the steps. The result is a promise only if one of them had to wait. */
export function runSteps<T>(steps: Steps<T>): Awaitable<T> {
  const proceed = (step: IteratorResult<Promise<unknown>, T>): Awaitable<T> =>
    step.done
      ? step.value
      : step.value.then(
          (value) => proceed(steps.next(value)),
          (error) => proceed(steps.throw(error)),
        )
  return proceed(steps.next())
}

export function andThen<T, Result>(value: Awaitable<T>, next: (value: T) => Result): Awaitable<Result> {
  return types.isPromise(value) ? (value as Promise<T>).then(next) : next(value as T)
}
