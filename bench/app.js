import { createApp } from 'vue'

/** A contender's app, not yet mounted, and an element for it. The contender injects `data` by `key`. */
export function prepareApp(contender, key, data, { hidden = true } = {}) {
  const host = document.body.appendChild(Object.assign(document.createElement('div'), { hidden }))
  const app = createApp(contender).provide(key, data)
  function unmount() {
    app.unmount()
    host.remove()
  }
  return { host, app, unmount }
}
