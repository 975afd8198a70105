import type { Product } from '@api/contract';
import type { Database } from '../database/database.js';
import { sql } from '../database/sql.js';
import { digestOf } from '../digest.js';
import { findProduct } from './products.js';

export interface Image {
  mediaType: `image/${string}`;
  content: Uint8Array;
}

/** How each format starts, in hex. */
const SIGNATURES: [Image['mediaType'], RegExp][] = [
  ['image/png', /^89504e470d0a1a0a/],
  ['image/jpeg', /^ffd8ff/],
  ['image/webp', /^52494646.{8}57454250/],
];

/** Goes by the bytes, since a sender can call a file anything. */
export function recogniseImage(content: Uint8Array): Image | undefined {
  const start = Buffer.from(content.subarray(0, 12)).toString('hex');
  const [mediaType] = SIGNATURES.find(([, signature]) => signature.test(start)) ?? [];
  return mediaType && { mediaType, content };
}

export function saveImage(db: Database, productId: string, image: Image): Promise<Product | undefined> {
  return db.transaction(async (tx) => {
    await tx.run(sql`
      with product as (
        update products set image_digest = ${digestOf(image.content)} where id = ${productId} returning id
      )
      insert into product_images (product_id, media_type, content)
      select id, ${image.mediaType}::text, ${image.content}::bytea from product
      on conflict (product_id) do update set media_type = excluded.media_type, content = excluded.content`);
    return findProduct(tx, productId);
  });
}

export function findImage(db: Database, productId: string): Promise<Image | undefined> {
  return db.first(sql`select media_type, content from product_images where product_id = ${productId}`);
}
