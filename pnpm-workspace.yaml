packages:
  - packages/*
  - tck
  - examples/*

# Version 13 needs Node 22, and the checkout runs on Node 20 too.
overrides:
  better-sqlite3: 12.11.1

allowBuilds:
  better-sqlite3: true
  esbuild: false
  oracledb: false
