import { Piscina } from 'piscina';
import { taskRunner, type WorkerSetup } from './tasks.js';

export default taskRunner(Piscina.workerData as WorkerSetup);
