// The real adapter and driver, on a stand-in for the server. It is an adapter module that tsdo-tck can load.
import './thin-layer.js';

export { getPersistenceManagerFactory } from '@tsdo/oracle';
