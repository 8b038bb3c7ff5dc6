import { clusterTestsLeftOut } from '../service/cluster.js';
import { databases, servers } from './databases.js';

/** Says which databases the tests run on, and fails at once if a server that is named cannot be reached. */
export async function setup() {
  for (const database of databases) await (await database.create()).remove();
  const leftOut = servers.filter((server) => !databases.includes(server));
  const report = () => {
    console.log(`Databases: ${databases.map(({ name }) => name).join(', ')}.`);
    for (const { name, variable } of leftOut) console.log(`Left out: ${name}. Set ${variable} to test it.`);
    if (!process.env.OWN_SERVERS_PORT) console.log('Left out: TLS and global settings of servers. .ci/run has them.');
    if (!process.env.H2_JAR) console.log('Left out: the Oracle stand-in. Run .ci/full oracle for it.');
    if (clusterTestsLeftOut.length > 0)
      console.log(`Left out: ${clusterTestsLeftOut.join(', ')}. Run .ci/full cluster for them.`);
  };
  report();
  return report;
}
