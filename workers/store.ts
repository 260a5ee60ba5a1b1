export { obey as default } from '../src/service/database/embedded/thread.js';
