/** A point to run straight to. With `jump`, the runner jumps on reaching it, towards the next. */
export interface RoutePoint {
  readonly x: number;
  readonly z: number;
  readonly jump?: true;
}

const run = (x: number, z: number): RoutePoint => ({ x, z });
const jump = (x: number, z: number): RoutePoint => ({ x, z, jump: true });

/** For each level, a way past every relic and into the portal. */
// biome-ignore format: a line for each stretch
export const routes: Readonly<Record<'Ruins' | 'Sanctum', readonly RoutePoint[]>> = {
  Ruins: [
    run(1.5, -10), run(3, -7.2),
    // The plinth on the right, and the tower on the left.
    jump(11.2, -7), run(14, -7), run(10, -6.5), run(-3, -6.7),
    jump(-8.6, -7), jump(-11.6, -7.5), jump(-14.9, -7.6), jump(-17.9, -8.5), run(-17.9, -11.5),
    // The grove, and the guardian's court.
    run(-17, -18), run(-17, -23), run(-18, -30), run(-16.5, -28.8), run(0, -26),
    // Over the crags and back.
    run(19, -23.2), jump(25.2, -22), jump(29.4, -22.2), jump(33.4, -23.2), run(39.5, -23.5),
    jump(36.2, -23.3), jump(32.2, -23), jump(28.2, -22), run(19, -23.2),
    run(8, -26), run(1, -34), run(0, -42), run(0, -45.5),
  ],
  Sanctum: [
    run(0, -14),
    // The stepping stones, up to the terrace.
    jump(3.3, -14.4), jump(7, -15), jump(10.8, -16.7), run(15.6, -18.8), jump(16.6, -21.3), jump(16.9, -24.9),
    jump(15.3, -28.3), jump(16.5, -31.8), jump(14.9, -35.1), jump(11.2, -38.3), run(6.5, -41.8),
    // Down the stairs, through the guardian's rotunda to the far stones, and back.
    run(-17.4, -42), run(-15.2, -32), run(-14, -24), jump(-21.9, -24), jump(-25.7, -24.2), run(-28.8, -25.4),
    jump(-28.2, -25.2), jump(-24.6, -24), run(-20, -24.5), run(-15.2, -31), run(-17, -41),
    run(-14.5, -42), run(0, -42), run(0, -44.5),
  ],
};
