packages:
  - packages/*
  - tck
  - examples/*

allowBuilds:
  better-sqlite3: true
  esbuild: false
  oracledb: false
