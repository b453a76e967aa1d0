/** Where an editor would leave the caret after changing the lines `before` into `after`. */
export function endOfChange(before: string[], after: string[]) {
  const [old, text] = [before.join('\n'), after.join('\n')]
  const shorter = Math.min(old.length, text.length)
  let [sameHead, sameTail] = [0, 0]
  while (sameHead < shorter && old[sameHead] === text[sameHead]) sameHead++
  while (sameHead + sameTail < shorter && old.at(-1 - sameTail) === text.at(-1 - sameTail)) sameTail++
  const lines = text.slice(0, text.length - sameTail).split('\n')
  return { index: lines.length - 1, caret: lines.at(-1)!.length }
}
