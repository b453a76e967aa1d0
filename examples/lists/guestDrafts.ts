// With no server rendering, a module is store enough. useTodos.ts has the same in Pinia.
import { save } from './pretendServer'
import { useDrafts } from './useSavedRows'

export const drafts = useDrafts({ save, refetch: async () => {} })
