/**
 * The printer of Vitest and Jest reads every property of an object, and fails at one that is not loaded. It has one
 * way for an object to print itself instead: this `$$typeof`, with the method `toAsymmetricMatcher`.
 */
export const PRINTS_ITSELF = Symbol.for('jest.asymmetricMatcher');
