// Rapier smooths an edge with the normals of its two triangles, which cancel out if their windings differ.

/** Returns the same surface with equal vertices welded, duplicate triangles removed, and consistent winding. */
export function consistentTriangles(points: Float32Array, indices: ArrayLike<number>): Uint32Array {
  const welded = weldVertices(points);
  const corners = Uint32Array.from(indices).map((index) => welded[index]!);
  const distinct = withoutDuplicates(corners, welded.length);
  alignWindings(distinct, welded.length);
  return distinct;
}

/** Maps each vertex to the first vertex at the same position. */
function weldVertices(points: Float32Array): Uint32Array {
  const compare = (a: number, b: number): number =>
    points[3 * a]! - points[3 * b]! ||
    points[3 * a + 1]! - points[3 * b + 1]! ||
    points[3 * a + 2]! - points[3 * b + 2]!;
  const welded = new Uint32Array(points.length / 3).map((_, i) => i);
  const order = Array.from(welded).sort(compare);
  for (let i = 1; i < order.length; i++)
    if (compare(order[i - 1]!, order[i]!) === 0) welded[order[i]!] = welded[order[i - 1]!]!;
  return welded;
}

/** Returns a function that lists the triangles that share an edge. */
function edgeIndex(corners: Uint32Array, vertexCount: number): (a: number, b: number) => number[] {
  // The triangles of each vertex are stored contiguously, from `starts[vertex]`.
  const starts = new Uint32Array(vertexCount + 1);
  for (const vertex of corners) starts[vertex]!++;
  for (let i = 1; i <= vertexCount; i++) starts[i]! += starts[i - 1]!;
  const triangles = new Uint32Array(corners.length);
  for (let i = corners.length - 1; i >= 0; i--) triangles[--starts[corners[i]!]!] = Math.floor(i / 3);
  return (a, b) => {
    // Search from the vertex with fewer triangles: the centre of a fan may have thousands.
    const from = starts[a + 1]! - starts[a]! < starts[b + 1]! - starts[b]! ? a : b;
    const found: number[] = [];
    for (let i = starts[from]!; i < starts[from + 1]!; i++)
      if (cornerOf(corners, triangles[i]!, from === a ? b : a) >= 0) found.push(triangles[i]!);
    return found;
  };
}

/** Returns 0, 1 or 2, or -1 if the triangle does not have the vertex. */
function cornerOf(corners: Uint32Array, triangle: number, vertex: number): number {
  const at = 3 * triangle;
  return corners[at] === vertex ? 0 : corners[at + 1] === vertex ? 1 : corners[at + 2] === vertex ? 2 : -1;
}

/** Removes duplicate triangles, which double-sided surfaces often have, and degenerate ones. */
function withoutDuplicates(corners: Uint32Array, vertexCount: number): Uint32Array {
  const onEdge = edgeIndex(corners, vertexCount);
  const kept: number[] = [];
  for (let at = 0; at + 2 < corners.length; at += 3) {
    const [a, b, c] = [corners[at]!, corners[at + 1]!, corners[at + 2]!];
    if (a === b || b === c || c === a) continue;
    if (onEdge(a, b).find((other) => cornerOf(corners, other, c) >= 0) === at / 3) kept.push(a, b, c);
  }
  return Uint32Array.from(kept);
}

/** Flood-fills the winding of one triangle across every edge that exactly two triangles share. */
function alignWindings(corners: Uint32Array, vertexCount: number): void {
  const onEdge = edgeIndex(corners, vertexCount);
  const isReached = new Uint8Array(corners.length / 3);
  for (let seed = 0; seed < isReached.length; seed++) {
    if (isReached[seed]) continue;
    isReached[seed] = 1;
    const patch = [seed];
    for (const triangle of patch) {
      for (let i = 0; i < 3; i++) {
        const [a, b] = [corners[3 * triangle + i]!, corners[3 * triangle + ((i + 1) % 3)]!];
        const pair = onEdge(a, b);
        const other = pair[0] === triangle ? pair[1]! : pair[0]!;
        if (pair.length !== 2 || isReached[other]) continue;
        isReached[other] = 1;
        patch.push(other);
        // Neighbours with the same winding traverse their shared edge in opposite directions.
        const [first, second] = [cornerOf(corners, other, a), cornerOf(corners, other, b)];
        if (second === (first + 1) % 3) [corners[3 * other + first], corners[3 * other + second]] = [b, a];
      }
    }
  }
}
