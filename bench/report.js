const round = (value) =>
  Number(value.toPrecision(value < 1 || (value >= 2 && value < 100) ? 2 : 3)).toLocaleString('en')

/** Collects the figures of several runs, and prints each as its range. */
export class Report {
  #tables = new Map()

  add(table, row, column, value) {
    const entryOf = (map, key, empty) => map.get(key) ?? map.set(key, empty).get(key)
    entryOf(entryOf(entryOf(this.#tables, table, new Map()), row, new Map()), column, []).push(value)
  }

  print() {
    const rangeOf = (values) => [...new Set([Math.min(...values), Math.max(...values)].map(round))].join('–')
    for (const [table, rows] of this.#tables) {
      const columns = [...new Set([...rows.values()].flatMap((cells) => [...cells.keys()]))]
      const body = [...rows].map(([row, cells]) => [
        row,
        ...columns.map((column) => (cells.has(column) ? rangeOf(cells.get(column)) : '')),
      ])
      const lines = [[table, ...columns], [table, ...columns].map(() => '---'), ...body]
      console.log(`\n${lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}`)
    }
  }
}
