import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { relative, resolve } from 'node:path'

/** An example that imports `./file` means the file of the playground, which the reader has copied. */
export const withPlaygroundImports = (code, folder) =>
  code.replaceAll("from './", `from '${relative(folder, 'examples/lists')}/`)

/** Writes the first example under a heading of the manual to a file, so that what is tested is what is printed. */
export function extractExample(page, heading) {
  const section = readFileSync(`docs/${page}.md`, 'utf8').split(`# ${heading}\n`)[1]
  const [, language, code] = section.match(/^```(vue|ts)\n(.*?)^```/ms)
  const file = resolve(`.tmp/manual/${heading.replaceAll(' ', '-')}.${language}`)
  mkdirSync('.tmp/manual', { recursive: true })
  writeFileSync(file, withPlaygroundImports(code, '.tmp/manual'))
  return file
}

export const importExample = (page, heading) => import(/* @vite-ignore */ extractExample(page, heading))
