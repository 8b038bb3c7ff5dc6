# This file keeps the tools out of the workspace above, so that its install stays small.
packages: []
