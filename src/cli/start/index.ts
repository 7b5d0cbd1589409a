// The command's first script. It is small, since only what it loads can come from the code cache.
import { join } from 'node:path';
import { userFolder } from '../user-folders';
import { CodeCache } from './code-cache';
import { boundGarbage } from './garbage';
import { tuneProcess } from './tuning';

tuneProcess();
boundGarbage();
const cache = new CodeCache(process.env.NODE_DISABLE_COMPILE_CACHE ? undefined : join(userFolder('cache'), 'code'));
// A command that failed may have run little of its code.
process.once('exit', (status) => status === 0 && cache.save());
cache.load(join(__dirname, 'main.js'));
