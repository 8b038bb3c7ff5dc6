# Every contender runs on the same drivers.
overrides:
  better-sqlite3: 12.11.1
  mysql2: 3.27.0
  pg: 8.23.1

allowBuilds:
  '@prisma/engines': false
  better-sqlite3: true
  prisma: false
