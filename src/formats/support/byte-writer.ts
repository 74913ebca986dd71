/** Numbers and bytes, one after another, in a buffer that grows. */
export class ByteWriter {
  length = 0;
  private buffer = new Uint8Array(256);
  private view = new DataView(this.buffer.buffer);

  /** What has been written. */
  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  uint8(...values: number[]): void {
    this.append(values);
  }

  int32(value: number, littleEndian = true): void {
    const at = this.reserve(4);
    this.view.setInt32(at, value, littleEndian);
  }

  /** Little-endian. */
  float64(value: number): void {
    const at = this.reserve(8);
    this.view.setFloat64(at, value, true);
  }

  append(bytes: ArrayLike<number>): void {
    const at = this.reserve(bytes.length);
    this.buffer.set(bytes, at);
  }

  private reserve(count: number): number {
    const at = this.length;
    this.length += count;
    if (this.length <= this.buffer.length) return at;
    const larger = new Uint8Array(Math.max(this.length, 2 * this.buffer.length));
    larger.set(this.buffer);
    [this.buffer, this.view] = [larger, new DataView(larger.buffer)];
    return at;
  }
}
