import { describeShop } from './testing/describe-shop.js';

describeShop('the shop on PGlite', () => ({ DATA_DIR: ':memory:' }));
