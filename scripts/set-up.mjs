// The first step of `npm test`, so that it works in a fresh clone.
import { setUpCheckout } from './checkout.mjs';

await setUpCheckout();
