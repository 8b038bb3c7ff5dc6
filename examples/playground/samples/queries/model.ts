import { field, persistent } from '@tsdo/spec';

export class Product {
  name = '';
  price = '0.00';
}
export class Book extends Product {
  pages = 0;
}
persistent(Product, { name: field.string(), price: field.decimal({ precision: 8, scale: 2 }) });
persistent(Book, { pages: field.int() });
