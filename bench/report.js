import { median } from './timing.js'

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

export function printRendering(count, results) {
  const operations = Object.values(results)
  const ran = (name) => name in results.mount
  const times = Object.keys(LABELS)
    .filter(ran)
    .map((name) => [`${LABELS[name]}, ms`, ...operations.map((of) => round(median(of[name])))])
  const ratios = COMPARISONS.filter((pair) => pair.every(ran)).map(([ours, theirs]) => [
    `${LABELS[ours]} ÷ ${LABELS[theirs]}`,
    ...operations.map((of) => ratio(median(of[ours].map((time, turn) => time / of[theirs][turn])))),
  ])
  printTable(
    [`${count.toLocaleString('en')} rows`, ...Object.keys(results).with(4, 'remove first')],
    [...times, ...ratios],
  )
}
