import type { Mocks } from '@api/mocks';

const RANGE = {
  Kitchen: ['Gooseneck kettle', 'Cast iron skillet', 'Stoneware mug', 'French press', 'Glass teapot'],
  Home: ['Wool blanket', 'Linen cushion', 'Desk lamp', 'Wall clock', 'Beeswax candles'],
  Office: ['Dotted notebook', 'Fountain pen', 'Pencil set', 'Bookshelf speaker'],
  Outdoors: ['Canvas backpack', 'Insulated bottle', 'Watering can', 'Terracotta pot'],
};
const STOCK: Record<string, { stock: number }> = { 'Cast iron skillet': { stock: 3 }, 'Wool blanket': { stock: 0 } };

/** Names things and makes two of them scarce. Ids, prices, pictures, texts and order lines are the mocks' own. */
export function seedShop(mocks: Mocks): void {
  const categories = mocks.seed(
    '/categories',
    Object.keys(RANGE).map((name) => ({ name, parentId: null, children: [] })),
  );
  const products = Object.values(RANGE).flatMap((names, index) =>
    names.map((name) => ({ name, categoryId: categories[index]?.id, reviewCount: name.length - 8, ...STOCK[name] })),
  );
  for (const { id, reviewCount } of mocks.seed('/products', products)) {
    mocks.seed('/products/{productId}/reviews', Array(reviewCount).fill({}), { productId: id });
  }
  mocks.seed('/orders', [{ status: 'shipped' }, { status: 'delivered' }]);
}
