import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'

/** Writes the first example under a heading of the manual to a file, so that what is tested is what is printed. */
export function extractExample(page, heading) {
  const section = readFileSync(`docs/${page}.md`, 'utf8').split(`# ${heading}\n`)[1]
  const [, language, code] = section.match(/^```(vue|ts)\n(.*?)^```/ms)
  const file = resolve(`.tmp/manual/${heading.replaceAll(/\W/g, '-')}.${language}`)
  mkdirSync('.tmp/manual', { recursive: true })
  writeFileSync(file, code)
  return file
}

export const importExample = (page, heading) => import(/* @vite-ignore */ extractExample(page, heading))
