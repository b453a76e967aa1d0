const OPERATIONS = ['mount', 'keystroke', 'append', 'swap', 'removeFirst', 'refetch']

const LABELS = {
  PlainFor: 'plain `v-for`',
  RowComponent: 'row component',
  FieldArray: '`useFieldArray`',
  RowsInFor: 'rows in `v-for`',
  ForEachRows: '`ForEach`',
  ForEachModel: '`ForEach v-model`',
}

const COMPARISONS = [
  ['RowsInFor', 'PlainFor'],
  ['ForEachRows', 'PlainFor'],
  ['ForEachRows', 'RowComponent'],
  ['ForEachRows', 'FieldArray'],
  ['ForEachModel', 'PlainFor'],
]

export const round = (value) => `${Number(value.toPrecision(3))}`

const ratio = (value) => (value < 0.2 ? `${round(1 / value)}× faster` : `${value.toFixed(2)}×`)

export function printTable(head, lines) {
  console.log(`\n${[head, head.map(() => '---'), ...lines].map((cells) => `| ${cells.join(' | ')} |`).join('\n')}`)
}

export function printRendering(count, medians) {
  const times = Object.entries(medians).map(([name, of]) => [
    `${LABELS[name]}, ms`,
    ...OPERATIONS.map((operation) => round(of[operation])),
  ])
  const ratios = COMPARISONS.filter((pair) => pair.every((name) => medians[name])).map(([ours, theirs]) => [
    `${LABELS[ours]} ÷ ${LABELS[theirs]}`,
    ...OPERATIONS.map((operation) => ratio(medians[ours][operation] / medians[theirs][operation])),
  ])
  printTable([`${count.toLocaleString('en')} rows`, ...OPERATIONS.with(4, 'remove first')], [...times, ...ratios])
}
