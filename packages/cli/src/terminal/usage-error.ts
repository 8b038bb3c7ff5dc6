import { UserError } from '@tsdo/spec';

/** The command line lacks something, or says something that cannot be meant. */
export class UsageError extends UserError {}
