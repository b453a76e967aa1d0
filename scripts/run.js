import { spawnSync } from 'node:child_process'

/** Runs a command in a folder and returns what it printed, which is also in the error if it fails. */
export function run(cwd, command, ...args) {
  // A test runner sets NODE_ENV, which would turn a production build into a development one.
  const env = { ...process.env, NODE_ENV: undefined }
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: 'utf8', maxBuffer: Infinity })
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${stdout}${stderr}`)
  return stdout
}
