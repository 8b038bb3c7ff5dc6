import { field, persistent } from '@tsdo/spec';
import { z } from 'zod';

/** A tenant. Every other class belongs to one. */
export class Shop {
  slug = '';
  name = '';
  keyHash = '';
}

export class Product {
  shop!: Shop;
  sku!: string;
  name!: string;
  description = '';
  price!: string;
  stock = 0;
  createdAt!: Date;
  updatedAt!: Date;
  deletedAt: Date | null = null;
}

export class Order {
  shop!: Shop;
  email!: string;
  state: 'placed' | 'confirmed' = 'placed';
  placedAt!: Date;
  lines: OrderLine[] = [];
}

export class OrderLine {
  shop!: Shop;
  order!: Order;
  product!: Product;
  quantity!: number;
  /** The price of one, when the order was placed. */
  price!: string;
}

/** The confirmation of an order, which a worker has yet to send. */
export class Job {
  shop!: Shop;
  order!: Order;
  dueAt = new Date();
  attempts = 0;
}

export class AuditEntry {
  shop!: Shop;
  at!: Date;
  operation = '';
  subject = '';
  changes: Record<string, { from?: unknown; to?: unknown }> = {};
}

const shop = field.ref(() => Shop);
const money = { precision: 10, scale: 2 };

persistent(
  Shop,
  { slug: field.string({ length: 40 }), name: field.string(), keyHash: field.string({ unique: true, hidden: true }) },
  { primaryKey: 'slug' },
);

persistent(
  Product,
  {
    shop,
    sku: field.string({ length: 40, unique: true, validate: z.string().regex(/^[a-z\d-]+$/) }),
    name: field.string({ collation: 'unicode', validate: z.string().min(1) }),
    description: field.text(),
    price: field.decimal({ ...money, validate: z.string().regex(/^\d/, 'A price is not negative') }),
    stock: field.int({ validate: z.number().min(0) }),
    createdAt: field.date({ auto: 'create' }),
    updatedAt: field.date({ auto: 'update' }),
    deletedAt: field.date({ nullable: true }),
  },
  { tenant: 'shop', softDelete: 'deletedAt', search: ['name', 'description'], checks: { inStock: 'stock >= 0' } },
);

persistent(
  Order,
  {
    shop,
    email: field.string({ validate: z.email() }),
    state: field.enum(['placed', 'confirmed']),
    placedAt: field.date({ auto: 'create' }),
    lines: field.list(() => OrderLine, { mappedBy: 'order', dependent: true }),
  },
  { tenant: 'shop' },
);

persistent(
  OrderLine,
  {
    shop,
    order: field.ref(() => Order),
    product: field.ref(() => Product),
    quantity: field.int(),
    price: field.decimal(money),
  },
  { tenant: 'shop' },
);

persistent(
  Job,
  { shop, order: field.ref(() => Order), dueAt: field.date({ index: true }), attempts: field.int() },
  { tenant: 'shop' },
);

persistent(
  AuditEntry,
  {
    shop,
    at: field.date({ auto: 'create' }),
    operation: field.string({ length: 10 }),
    subject: field.string(),
    changes: field.json(),
  },
  { tenant: 'shop', indexes: [['shop', 'at']] },
);

export const classes = [Shop, Product, Order, OrderLine, Job, AuditEntry];
