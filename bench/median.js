/** @type {(values: number[]) => number} */
export const median = (values) => (values.some(Number.isNaN) ? NaN : values.toSorted((a, b) => a - b)[values.length >> 1]);
