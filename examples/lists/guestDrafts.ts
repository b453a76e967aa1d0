// With no server rendering, a module is store enough. useTodos.ts has the same in Pinia.
import { save } from './pretendServer'
import { useDrafts } from './useSavedRows'

export const drafts = useDrafts({ save, refetch: async () => {} })

// Drafts are only in memory, so have the browser ask before a reload.
window.addEventListener('beforeunload', (event) => {
  if (drafts.unsaved.value.length) event.preventDefault()
})
