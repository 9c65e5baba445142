// Given to a test worker with `--import`. Its query says whether the tier may use the build.
import { register } from 'node:module';

const mayLoadDist = !new URL(import.meta.url).searchParams.has('without-dist');
register('./source-loader.mjs', import.meta.url, { data: { mayLoadDist } });
