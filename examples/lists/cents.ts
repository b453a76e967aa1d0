/** `null` is a field that was left blank. */
export interface Price {
  amount: number | null
  quantity: number | null
}

/** What a line costs, in whole cents. Totals add these, so that they agree with the lines. */
export function centsOf({ amount, quantity }: Price) {
  if (amount === null || quantity === null) return 0
  // Drops the error of binary fractions, in which 1.5 × 19.99 is just under 29.985.
  const cents = Number((amount * quantity * 100).toPrecision(15))
  // Half a cent goes away from zero, so that a refund cancels its charge.
  return Math.sign(cents) * Math.round(Math.abs(cents))
}

export const formatCents = (cents: number) => (cents / 100).toFixed(2)
