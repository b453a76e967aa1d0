/** The examples, in the order of the page. The first of an example's `files`, in lists/, is the one that runs. */
export const examples = [
  {
    id: 'people',
    title: 'Numbered people',
    files: ['NumberedPeople.vue'],
    text: 'A row has its number and the properties of its element. A refetch remounts nothing.',
  },
  {
    id: 'strings',
    title: 'Editable strings',
    files: ['EditableStrings.vue', 'removeKeepingFocus.ts'],
    text: 'No ids, and two are equal. Type, move or remove by keyboard: the focus is never lost.',
  },
  {
    id: 'steps',
    title: 'Steps',
    files: ['StepEditor.vue', 'useEditHistory.ts'],
    text: 'Enter splits a step, Backspace and Delete join two, Up and Down walk, a paste adds its lines, and Ctrl+Z undoes, with the caret and the ticks.',
  },
  {
    id: 'invoice',
    title: 'Invoice with undo',
    files: [
      'InvoiceHistory.vue',
      'InvoiceEditor.vue',
      'TagEditor.vue',
      'NumberField.vue',
      'cents.ts',
      'removeKeepingFocus.ts',
    ],
    text: 'The child writes with plain v-model and emits immutable copies, so undo and redo are stacks. A batch is one step.',
  },
  {
    id: 'server',
    title: 'Slow server',
    files: ['SlowServer.vue', 'guestDrafts.ts', 'useSavedRows.ts', 'pretendServer.ts', 'removeKeepingFocus.ts'],
    text: 'It stamps, checks versions and can be down. Type at full speed: a draft keeps every key.',
  },
  {
    id: 'table',
    title: '100,000 elements',
    files: ['LargeTable.vue', 'NumberField.vue'],
    text: 'Search, sort and turn pages. An edited row stays in its place until you search, sort or refresh.',
  },
  {
    id: 'drag',
    title: 'Board',
    files: ['TaskBoard.vue', 'BoardColumn.vue'],
    text: 'Retitle cards and drag them between columns, also while a search hides some. The drag is all v-model.',
  },
  {
    id: 'headers',
    title: 'HTTP headers',
    files: ['HeadersEditor.vue'],
    text: 'Type in the blank line, and it becomes a header without losing the focus.',
  },
  {
    id: 'virtual',
    title: 'Virtual list',
    files: ['VirtualList.vue'],
    text: 'TanStack Virtual picks the rows to show; the rows do the editing.',
  },
]
