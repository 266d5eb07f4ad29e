import { runService } from '@zsandbox/platform/cluster';
import { createTsoSession } from './index';

runService('tso-session', createTsoSession);
