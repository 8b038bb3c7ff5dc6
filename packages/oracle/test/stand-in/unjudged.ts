/** The cases that the stand-in cannot judge, under their reasons. They are not run on it. */
export const unjudged = {};
