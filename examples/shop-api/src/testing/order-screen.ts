import { unwrap } from '@api/client';
import { addShopper, addTestProduct, orderOf, type Shopper, type TestShop } from './shoppers.js';

export const ORDER_SCREEN = `{
  listOrders(first: 50) {
    nodes { id status totalCents createdAt customer { name } lines { quantity product { name imageUrl } } }
  }
}`;

/** 50 orders of two lines each, from 20 customers and for 30 products. Gives a member of staff, who may see them all. */
export async function addOrderScreen(shop: TestShop): Promise<Shopper> {
  const staff = await addShopper(shop, 'staff');
  const customers: Shopper[] = [];
  const products: { id: string }[] = [];
  for (let index = 0; index < 20; index++) customers.push(await addShopper(shop));
  for (let index = 0; index < 30; index++) {
    const description = 'One litre of brushed steel, with a slow and even pour.';
    products.push(await addTestProduct(staff.api, { name: `Product ${index}`, description, stock: 100 }));
  }
  const pick = <Item>(items: Item[], index: number) => items[index % items.length] as Item;
  for (let index = 0; index < 50; index++) {
    await unwrap(
      pick(customers, index).api.createOrder(orderOf([pick(products, index), 1], [pick(products, index + 7), 2])),
    );
  }
  return staff;
}
