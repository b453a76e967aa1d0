import GithubSlugger from 'github-slugger'
import { marked } from 'marked'
import { highlight } from '../syntax.js'
import { addressOf } from './files.js'

function linkHeadings(page) {
  const slugger = new GithubSlugger()
  for (const heading of page.querySelectorAll('h1, h2, h3, h4, h5, h6')) {
    heading.id = slugger.slug(heading.textContent)
    const link = Object.assign(document.createElement('a'), { href: `#${heading.id}` })
    link.append(...heading.childNodes)
    heading.append(link)
  }
}

function redirectLinks(page, path) {
  for (const link of page.querySelectorAll('a[href]')) link.href = addressOf(link.getAttribute('href'), path)
  for (const picture of page.querySelectorAll('img')) picture.src = addressOf(picture.getAttribute('src'), path)
}

function colourCode(page) {
  for (const code of page.querySelectorAll('pre > code')) {
    code.innerHTML = highlight(code.textContent, code.className.replace('language-', ''))
  }
}

/** Returns the HTML of the Markdown file at `path`. Nothing is sanitised, since the files are our own. */
export function renderMarkdown(markdown, path) {
  // A parsed document loads no pictures, whose addresses are not right yet.
  const page = new DOMParser().parseFromString(marked.parse(markdown), 'text/html').body
  linkHeadings(page)
  redirectLinks(page, path)
  colourCode(page)
  // These scroll sideways, which a keyboard can do only to what has the focus.
  for (const block of page.querySelectorAll('pre, table')) block.tabIndex = 0
  return page.innerHTML
}
