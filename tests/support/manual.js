import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'

export const sectionOf = (page, heading) => readFileSync(`docs/${page}.md`, 'utf8').split(`# ${heading}\n`)[1]

/** Writes the first example under a heading of the manual to a file, so that what is tested is what is printed. */
export function extractExample(page, heading) {
  const [, language, code] = sectionOf(page, heading).match(/^```(vue|ts)\n(.*?)^```/ms)
  const file = resolve(`.tmp/manual/${heading.replaceAll(/\W/g, '-')}.${language}`)
  mkdirSync('.tmp/manual', { recursive: true })
  // Test files run side by side, so another may be reading this example.
  writeFileSync(`${file}.${process.pid}`, code)
  renameSync(`${file}.${process.pid}`, file)
  return file
}

export const importExample = (page, heading) => import(/* @vite-ignore */ extractExample(page, heading))

/** The first markup under a heading: an `html` block, or a tag in the comment that ends a script. */
export function markupOf(page, heading) {
  const [, block, comment] = sectionOf(page, heading).match(/^```html\n(.*?)^```|^\/\/ (<[^\n]*)/ms)
  return block ?? comment
}
