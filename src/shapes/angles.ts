/**
 * The cosine and sine of an angle in degrees. The angle is first reduced to an eighth of a turn, so
 * right angles are exact, and angles that mirror each other give the same digits.
 */
export function cosSin(degrees: number): [cos: number, sin: number] {
  const angle = degrees % 360;
  const quarters = Math.round(angle / 90);
  const rest = angle - 90 * quarters;
  const [cos, size] = inFirstOctant(Math.abs(rest));
  const sin = rest < 0 ? -size : size;
  const turned = [cos, sin, 0 - cos, 0 - sin];
  return [turned[-quarters & 3], turned[(1 - quarters) & 3]];
}

function inFirstOctant(degrees: number): [cos: number, sin: number] {
  if (degrees === 30) return [Math.sqrt(3) / 2, 0.5];
  if (degrees === 45) return [Math.SQRT1_2, Math.SQRT1_2];
  const radians = (degrees * Math.PI) / 180;
  return [Math.cos(radians), Math.sin(radians)];
}
