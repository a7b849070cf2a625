// The script of each worker thread.
import { serveTasks } from '../../platform/node.js';
import { runJob } from './job.js';

serveTasks(runJob);
