# This file keeps the tools out of the workspace above, so that its install stays small.
packages: []

# Their install scripts only put the platform's own binary in place.
allowBuilds:
  bun: true
  deno: true
  workerd: true
