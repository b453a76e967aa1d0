// An ESLint rule. Unlike the usual plugins it also follows imports of types: they tangle a reader just as much.
import { existsSync, readFileSync } from 'node:fs'
import { basename, dirname, resolve } from 'node:path'
import ts from 'typescript'

const fileOf = (importer, specifier) => resolve(dirname(importer), specifier.replace(/\.js$/, '.ts'))

function importsOf(file) {
  if (!existsSync(file)) return []
  const specifiers = ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles.map(({ fileName }) => fileName)
  return specifiers.filter((specifier) => specifier.startsWith('.')).map((specifier) => fileOf(file, specifier))
}

/** The shortest chain of imports from one file to another, if there is one. */
function findChain(from, to) {
  const chains = new Map([[from, [from]]])
  for (const [file, chain] of chains) {
    if (file === to) return chain
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next])
  }
}

export const noImportCircle = {
  create: (context) => ({
    'ImportDeclaration, ExportNamedDeclaration[source], ExportAllDeclaration'(node) {
      const chain = findChain(fileOf(context.filename, node.source.value), context.filename)
      if (chain) context.report({ node, message: `Import circle: ${chain.map((file) => basename(file)).join(' → ')}.` })
    },
  }),
}
