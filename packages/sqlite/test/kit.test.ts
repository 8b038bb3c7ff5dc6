import { sqlite } from '../../../test/support/databases.js';
import { describeKit } from '../../../test/support/kit.js';

describeKit(sqlite);
