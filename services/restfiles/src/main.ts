import { runService } from '@zsandbox/platform/cluster';
import { createRestfiles } from './index';

runService('restfiles', createRestfiles);
