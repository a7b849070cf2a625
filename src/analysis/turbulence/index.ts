export { calculateTurbulence } from './turbulence.js';
