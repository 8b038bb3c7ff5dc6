// Chinook, by Luis Rocha (github.com/lerocha/chinook-database), is not part of this repository.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { databases } from '../../../test/support/databases.js';
import { typeErrors } from './compiler.js';
import { comparableRows } from './raw-rows.js';
import { workspace } from './workspace.js';

const folder = process.env.CHINOOK_DIR;
if (!folder) console.log('Left out: Chinook. Set CHINOOK_DIR to the folder of its SQL scripts to test it.');

const SCRIPTS = {
  SQLite: 'Chinook_Sqlite_AutoIncrementPKs.sql',
  PostgreSQL: 'Chinook_PostgreSql_SerialPKs.sql',
  MySQL: 'Chinook_MySql_AutoIncrementPKs.sql',
};
const TABLES =
  'album artist customer employee genre invoice invoice_line media_type playlist playlist_track track'.split(' ');

const QUERIES = [
  [
    `select title from Album where artist.name == 'Led Zeppelin' order by albumId`,
    `SELECT a.title FROM album a JOIN artist r ON r.artist_id = a.artist_id WHERE r.name = 'Led Zeppelin' ORDER BY a.album_id`,
  ],
  [
    'select genre.genreId, count(this), max(milliseconds) from Track group by genre.genreId having count(this) > 100 order by genre.genreId',
    'SELECT genre_id, COUNT(*), MAX(milliseconds) FROM track GROUP BY genre_id HAVING COUNT(*) > 100 ORDER BY genre_id',
  ],
  [
    'select lastName, reportsTo.reportsTo.lastName from Employee order by employeeId',
    `SELECT e.last_name, t.last_name AS "TOP" FROM employee e LEFT JOIN employee m ON m.employee_id = e.reports_to
      LEFT JOIN employee t ON t.employee_id = m.reports_to ORDER BY e.employee_id`,
  ],
  [
    'select artistId from Artist where albums.isEmpty() order by artistId',
    'SELECT artist_id FROM artist WHERE artist_id NOT IN (SELECT artist_id FROM album) ORDER BY artist_id',
  ],
  [
    `select playlistId from Playlist where tracks.contains(t) && t.album.artist.name == 'Miles Davis' order by playlistId`,
    `SELECT DISTINCT p.playlist_id FROM playlist_track p JOIN track t ON t.track_id = p.track_id JOIN album a ON a.album_id = t.album_id
      JOIN artist r ON r.artist_id = a.artist_id WHERE r.name = 'Miles Davis' ORDER BY p.playlist_id`,
  ],
  [
    'select trackId, playlists.size() from Track where playlists.size() >= 5 order by trackId',
    'SELECT track_id, COUNT(*) FROM playlist_track GROUP BY track_id HAVING COUNT(*) >= 5 ORDER BY track_id',
  ],
  [
    'select customer.supportRep.employeeId, sum(total) from Invoice group by customer.supportRep.employeeId order by sum(total) desc',
    `SELECT c.support_rep_id, ROUND(SUM(i.total), 2) FROM invoice i JOIN customer c ON c.customer_id = i.customer_id
      GROUP BY c.support_rep_id ORDER BY 2 DESC`,
  ],
  [
    `select invoiceId, invoiceDate, total from Invoice where invoiceDate >= '2023-01-02T00:00:00' && invoiceDate <= '2023-02-15T00:00:00' order by invoiceId`,
    `SELECT invoice_id, invoice_date, total FROM invoice WHERE invoice_date BETWEEN '2023-01-02 00:00:00' AND '2023-02-15 00:00:00' ORDER BY invoice_id`,
  ],
  [
    'select name, unitPrice from Track where composer == null && unitPrice > 1 order by milliseconds desc, trackId range 5, 15',
    'SELECT name, unit_price FROM track WHERE composer IS NULL AND unit_price > 1 ORDER BY milliseconds DESC, track_id LIMIT 10 OFFSET 5',
  ],
  [
    'select invoiceId from Invoice where total > (select avg(i.total) from Invoice i) * 3 && !(invoiceLines.contains(l) && l.unitPrice < 1) order by invoiceId',
    `SELECT invoice_id FROM invoice i WHERE total > (SELECT AVG(total) FROM invoice) * 3
      AND NOT EXISTS (SELECT 1 FROM invoice_line l WHERE l.invoice_id = i.invoice_id AND l.unit_price < 1) ORDER BY invoice_id`,
  ],
].map(([jdoql, sql]) => ({ jdoql, sql }));

/** The scripts for the other two spell `invoice_line` as `InvoiceLine`. */
const spelt = (database, sql) =>
  database.name === 'PostgreSQL'
    ? sql
    : sql.replace(/'[^']*'|\b[a-z_]{2,}\b/g, (word) =>
        word[0] === `'` ? word : word.replace(/(?:^|_)(.)/g, (_, letter) => letter.toUpperCase()),
      );

/** Every row of a table, through the bare driver. */
async function rowsOf(database, { sql }, table) {
  const rows = await sql(`SELECT * FROM ${database.name === 'MySQL' ? table : `"${table}"`}`);
  const byName = (row) => Object.fromEntries(Object.entries(row).sort(([a], [b]) => a.localeCompare(b)));
  return comparableRows(rows.map(byName))
    .map((row) => JSON.stringify(row))
    .sort();
}

describe.runIf(folder).each(databases)('Chinook on $name', (database) => {
  it('is pulled, compiled, validated, queried, updated and copied', { timeout: 600_000 }, async () => {
    const source = await workspace(database);
    const script = await readFile(join(folder, SCRIPTS[database.name]), 'utf8');
    await source.sql(script.replace(/^\ufeff|^((DROP|CREATE) DATABASE|USE |\\c ).*/gm, ''));
    const model = join(source.cwd, 'model.ts');

    expect(await source.attempt(['pull', '--out', 'model.ts'])).toMatchObject({
      code: 0,
      stderr: 'Wrote 10 classes to model.ts.\n',
    });
    expect(typeErrors(model)).toEqual([]);
    expect(await source.json('schema', 'validate', '--model', model)).toEqual({
      valid: true,
      problems: [],
      warnings: [],
    });
    expect(await source.json('schema', 'diff', '--model', model)).toEqual([]);

    const answers = async ({ transaction }) =>
      transaction(
        async (pm) => Promise.all(QUERIES.map(async ({ jdoql }) => comparableRows(await pm.newQuery(jdoql).execute()))),
        { model },
      );
    for (const [i, answer] of (await answers(source)).entries()) {
      expect(answer.length, QUERIES[i].jdoql).toBeGreaterThan(0);
      expect(answer, QUERIES[i].jdoql).toEqual(comparableRows(await source.sql(spelt(database, QUERIES[i].sql))));
    }

    const addAlbum = (pm, { Album, Artist }) =>
      pm.makePersistent(Object.assign(new Album(), { title: 'Zoë', artist: pm.getReference(Artist, 1) }));
    await source.transaction(
      async (pm, classes) => {
        const track = await pm.getObjectById(classes.Track, 1);
        Object.assign(track, { unitPrice: '1.49', album: addAlbum(pm, classes) });
        track.playlists.add(await pm.getObjectById(classes.Playlist, 2));
      },
      { model },
    );
    const updated = `SELECT a.album_id, a.title, t.unit_price FROM playlist_track p JOIN track t ON t.track_id = p.track_id
      JOIN album a ON a.album_id = t.album_id WHERE p.playlist_id = 2`;
    expect(comparableRows(await source.sql(spelt(database, updated)))).toEqual([['348', 'Zoë', '1.49']]);
    expect(await source.tsdo('schema', 'drop')).toContain('no table');

    for (const other of databases.filter((each) => each !== database || databases.length === 1)) {
      const target = await workspace(other);
      expect(await source.tsdo('copy', '--model', model, '--to', target.url)).toContain('Copied 15609 rows');
      for (const table of TABLES.map((name) => spelt(database, name))) {
        expect(await rowsOf(other, target, table), `${table} on ${other.name}`).toEqual(
          await rowsOf(database, source, table),
        );
      }
      expect(await answers(target)).toEqual(await answers(source));
      expect(await target.transaction(addAlbum, { model })).toMatchObject({ albumId: 349 });
    }
  });
});
