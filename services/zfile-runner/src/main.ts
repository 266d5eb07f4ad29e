import { runService } from '@zsandbox/platform/cluster';
import { createZfileRunner } from './index';

runService('zfile-runner', createZfileRunner);
