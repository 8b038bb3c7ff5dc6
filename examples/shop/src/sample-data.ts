import type { PersistenceManagerFactory } from '@tsdo/spec';
import { hashOf } from './api-keys.js';
import { Product, Shop } from './model.js';

const SHOPS = [
  {
    slug: 'tea',
    name: 'The Tea House',
    products: [
      { sku: 'sencha', name: 'Sencha', description: 'Green tea from Shizuoka', price: '7.50', stock: 20 },
      { sku: 'assam', name: 'Assam', description: 'Strong black tea', price: '5.20', stock: 40 },
      { sku: 'pot', name: 'Teapot', description: 'Cast iron, for four cups', price: '39.00', stock: 3 },
    ],
  },
  {
    slug: 'garden',
    name: 'The Garden Shed',
    products: [
      { sku: 'pot', name: 'Flower pot', description: 'Green glazed clay', price: '12.00', stock: 15 },
      { sku: 'trowel', name: 'Trowel', description: 'Steel, with an ash handle', price: '16.90', stock: 8 },
    ],
  },
];

export const sampleKeyOf = (slug: string): string => `${slug}-sample-key`;

/** Adds what is missing, and leaves alone what is there. */
export async function addSampleData(pmf: PersistenceManagerFactory): Promise<void> {
  for (const { slug, name, products } of SHOPS) {
    await pmf.transaction(
      async (pm) => {
        await pm.findOrCreate(Shop, { slug }, { name, keyHash: hashOf(sampleKeyOf(slug)) });
        await pm.upsert(Product, products, { on: ['sku'], update: [] });
      },
      { tenant: slug },
    );
  }
}
