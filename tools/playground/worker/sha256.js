// SHA-256, as FIPS 180-4 defines it. The browser's own is missing on a page served by plain HTTP.

/** @type {number[]} */
const PRIMES = [];
for (let number = 2; PRIMES.length < 64; number++) {
  if (PRIMES.every((prime) => number % prime)) PRIMES.push(number);
}

/** @param {number} root */
const fraction = (root) => ((root % 1) * 2 ** 32) | 0;
const ROUNDS = PRIMES.map((prime) => fraction(Math.cbrt(prime)));

/** @type {(word: number, ...counts: number[]) => number} The xor of its rotations to the right. */
const rotations = (word, ...counts) =>
  counts.reduce((sum, count) => sum ^ ((word >>> count) | (word << (32 - count))), 0);

/** @param {Uint8Array} bytes */
export function sha256(bytes) {
  const padded = new Uint8Array((bytes.length + 72) & ~63);
  const view = new DataView(padded.buffer);
  padded.set(bytes);
  padded[bytes.length] = 0x80;
  view.setBigUint64(padded.length - 8, BigInt(bytes.length * 8));
  const state = Int32Array.from(PRIMES.slice(0, 8), (prime) => fraction(Math.sqrt(prime)));
  const words = new Int32Array(64);
  for (let block = 0; block < padded.length; block += 64) {
    let [a, b, c, d, e, f, g, h] = state;
    for (let round = 0; round < 64; round++) {
      if (round < 16) {
        words[round] = view.getInt32(block + 4 * round);
      } else {
        const [old, recent] = [words[round - 15], words[round - 2]];
        const mixed =
          (rotations(old, 7, 18) ^ (old >>> 3)) + (rotations(recent, 17, 19) ^ (recent >>> 10));
        words[round] = words[round - 16] + words[round - 7] + mixed;
      }
      const first =
        h + rotations(e, 6, 11, 25) + ((e & f) ^ (~e & g)) + ROUNDS[round] + words[round];
      const second = rotations(a, 2, 13, 22) + ((a & b) ^ (a & c) ^ (b & c));
      [a, b, c, d, e, f, g, h] = [(first + second) | 0, a, b, c, (d + first) | 0, e, f, g];
    }
    [a, b, c, d, e, f, g, h].forEach((word, index) => (state[index] += word));
  }
  return Array.from(state, (word) => (word >>> 0).toString(16).padStart(8, "0")).join("");
}
