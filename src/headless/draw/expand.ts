/**
 * Grows coverage by `radius` pixels with a round, antialiased edge. As in Photoshop, a partly covered pixel counts as
 * an edge that lies part of the way across it.
 */
export function expand(data: Uint8Array, width: number, radius: number): Uint8Array {
  if (radius <= 0) return data;
  const height = data.length / width;
  const distances = new Float32Array(data.length).fill(radius + 3);
  // Each pixel takes over its neighbours' nearest covered pixel when that is nearer than its own.
  const nearestX = new Int32Array(data.length).fill(-1);
  const nearestY = new Int32Array(data.length);
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++) {
      if (!data[i]) continue;
      distances[i] = 1 - data[i] / 255;
      nearestX[i] = x;
      nearestY[i] = y;
    }
  }
  const consider = (i: number, x: number, y: number, neighbour: number): void => {
    const fromX = nearestX[neighbour];
    if (fromX < 0) return;
    const fromY = nearestY[neighbour];
    if (fromX === nearestX[i] && fromY === nearestY[i]) return;
    const distance = Math.sqrt((x - fromX) ** 2 + (y - fromY) ** 2) + 1 - data[fromY * width + fromX] / 255;
    if (distance >= distances[i]) return;
    distances[i] = distance;
    nearestX[i] = fromX;
    nearestY[i] = fromY;
  };
  for (const step of [1, -1]) {
    for (let row = 0; row < height; row++) {
      const y = step > 0 ? row : height - 1 - row;
      for (let x = 0, i = y * width; x < width; x++, i++) {
        if (data[i]) continue;
        if (x > 0) consider(i, x, y, i - 1);
        if (row === 0) continue;
        const earlier = i - step * width;
        consider(i, x, y, earlier);
        if (x > 0) consider(i, x, y, earlier - 1);
        if (x < width - 1) consider(i, x, y, earlier + 1);
      }
      for (let x = width - 2, i = y * width + x; x >= 0; x--, i--) if (!data[i]) consider(i, x, y, i + 1);
    }
  }
  const grown = new Uint8Array(data.length);
  for (let i = 0; i < grown.length; i++) grown[i] = 255 * Math.max(0, Math.min(1, radius + 1 - distances[i])) + 0.5;
  return grown;
}
