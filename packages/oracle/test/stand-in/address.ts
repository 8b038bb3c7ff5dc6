/** The one account and service that there is. No socket is opened. */
export const STAND_IN_URL = 'oracle://tsdo:stand-in@127.0.0.1:1521/standin';
