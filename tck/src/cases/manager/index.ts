import type { Area } from '../../case.js';
import { badInput } from './bad-input.js';
import { detachment } from './detachment.js';

export const areas: Area[] = [badInput, detachment];
