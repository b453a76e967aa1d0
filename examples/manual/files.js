// The files that the manual shows, by their paths in the repository, and the addresses that it shows them at.

const byPath = (files) =>
  new Map(
    Object.entries(files).map(([path, content]) => [path.replace('../../', '').replace('../', 'examples/'), content]),
  )

export const texts = byPath(
  import.meta.glob(['../../{README.md,CHANGELOG.md,LICENSE}', '../../docs/*.md', '../lists/*'], {
    eager: true,
    import: 'default',
    query: '?raw',
  }),
)

const pictures = byPath(import.meta.glob('../../docs/*.png', { eager: true, import: 'default', query: '?url' }))

export const pathInAddress = ({ search }) => new URLSearchParams(search).get('page') || 'README.md'

/** Where a link leads in the manual. `href` is as the file at `fromPath` has it, and as it works on GitHub. */
export function addressOf(href, fromPath) {
  const { protocol, pathname, hash } = new URL(href, `file:///${fromPath}`)
  if (protocol !== 'file:' || href.startsWith('#')) return href
  const path = pathname.slice(1)
  return pictures.get(path) ?? `?page=${path}${hash}`
}
