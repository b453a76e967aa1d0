// Bundles the built package as a user's production build would, and holds it to its size budget.
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { build } from 'vite'

const built = fileURLToPath(new URL('../dist/index.js', import.meta.url))

const budgets = [
  { name: 'useIndexed', exports: '{ useIndexed }', bytes: 6600 },
  { name: 'everything', exports: '*', bytes: 18600 },
]

async function bundle(exports) {
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    plugins: [
      {
        name: 'entry',
        resolveId: (id) => (id === 'entry' ? '\0entry' : null),
        load: (id) => (id === '\0entry' ? `export ${exports} from ${JSON.stringify(built)}` : null),
      },
    ],
    build: { write: false, rolldownOptions: { input: 'entry', external: ['vue'], preserveEntrySignatures: 'strict' } },
  })
  return output[0].code
}

function check(holds, message) {
  if (holds) return
  console.error(message)
  process.exitCode = 1
}

for (const { name, exports, bytes } of budgets) {
  const code = await bundle(exports)
  const size = gzipSync(code, { level: 9 }).length
  console.log(`${name}: ${size} bytes minified and gzipped (budget ${bytes})`)
  check(size <= bytes, `${name} is over its budget.`)
  check(!/console\.warn|process\.env|option is/.test(code), `${name} keeps development code in production.`)
  if (name === 'useIndexed') check(!/append|modelValue/.test(code), 'useIndexed pulls in write or component code.')
  if (process.argv.includes('--print')) console.log(code)
}
