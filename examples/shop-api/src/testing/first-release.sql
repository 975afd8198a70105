-- Rows as the first release wrote them. Every later release must still read them, so never edit this file.
insert into users (id, email, name, role, password_hash) values (
  '00000000-0000-4000-8000-000000000001', 'old@example.com', 'Old Customer', 'customer',
  'scrypt$16384$8$5$c2FsdC1vZi1yZWxlYXNlMQ$gvavjVNLonJpvJp3Ry1FG8h1D2MlsAQ2FtRonnFQyqA'
);
insert into refresh_tokens (digest, user_id, expires_at)
select 'e8a63ff171201e35b4df2ced1df2ce36807e37d9d9275ac7c7d7fa703645935a', id, now() + interval '1 day' from users;
insert into categories (depth, name) values (1, 'Old category');
insert into products (id, category_id, name, description, price_cents, stock, review_count, star_count)
select '00000000-0000-4000-8000-000000000002', id, 'Old product', '', 500, 4, 1, 3 from categories;
insert into reviews (product_id, author_id, rating, comment) select products.id, users.id, 3, 'Fine' from products, users;
insert into orders (customer_id, status, recipient, street, city, postal_code, country, idempotency_key)
select id, 'pending', 'Test Customer', '2 Example Road', 'Exampleton', '99999', 'US',
  'adbffb221d918f86e7a0e11320229ae18058541adf816d006c2e177095148ce6' from users;
insert into order_lines (order_id, position, product_id, product_name, unit_price_cents, quantity)
select orders.id, 1, products.id, 'Old product', 500, 2 from orders, products;
insert into order_events (order_id, status) select id, status from orders;
