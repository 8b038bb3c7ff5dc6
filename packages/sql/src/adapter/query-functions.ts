import { exactValue } from '@tsdo/core';
import {
  calculateDecimal,
  compareDecimals,
  inZone,
  jsonStep,
  matcherFor,
  roundDecimal,
  substring,
  toDecimal,
} from '@tsdo/jdoql';
import { codePointLength } from '@tsdo/spec/spi';

export type { ArithmeticOperator, JsonDialect, JsonStep, Numeric } from '@tsdo/jdoql';

/** What queries in memory compute with, for a database that runs in the process and lacks such functions itself. */
export const queryFunctions = {
  calculateDecimal,
  codePointLength,
  compareDecimals,
  exactValue,
  inZone,
  jsonStep,
  matcherFor,
  roundDecimal,
  substring,
  toDecimal,
};
