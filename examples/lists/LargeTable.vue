<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { ForEach, useNumbered } from 'vue-indexed-rows'
import NumberField from './NumberField.vue'

type Part = { id: number; name: string; stock: number | null }

const PAGE_SIZE = 8
const kinds = ['Bolt', 'Gear', 'Hinge', 'Spring', 'Valve']
const parts = ref<Part[]>(
  Array.from({ length: 100_000 }, (_, id) => ({ id, name: `${kinds[id % 5]} ${id}`, stock: (id * 37) % 500 })),
)

const search = ref('')
const order = ref<'id' | 'stock'>('id')
const reverse = ref(false)
const refreshes = ref(0)
const wantedPage = ref(0)
watch([search, order, reverse], () => (wantedPage.value = 0))

const needle = computed(() => search.value.trim().toLowerCase())
const matches = (part: Part) => !needle.value || part.name.toLowerCase().includes(needle.value)
const byStock = (a: Part, b: Part) => (a.stock ?? 0) - (b.stock ?? 0)

const rows = useNumbered(parts, {
  filter: matches,
  sort: computed(() => (order.value === 'stock' ? byStock : undefined)),
  reapplyOn: [search, reverse, refreshes],
  reverse,
})
const pages = computed(() => Math.ceil(rows.value.length / PAGE_SIZE) || 1)
// A refresh may leave fewer pages.
const page = computed(() => Math.max(0, Math.min(wantedPage.value, pages.value - 1)))
const shown = computed(() => rows.value.slice(page.value * PAGE_SIZE, (page.value + 1) * PAGE_SIZE))
</script>

<template>
  <div>
    <div class="row wrap">
      <input v-model="search" type="search" placeholder="Search" aria-label="Search" style="min-width: 9rem" />
      <select v-model="order" aria-label="Sort by">
        <option value="id">By id</option>
        <option value="stock">By stock</option>
      </select>
      <label>
        <input v-model="reverse" type="checkbox" />
        Descending
      </label>
    </div>
    <table>
      <thead>
        <tr>
          <th>No.</th>
          <th>Name</th>
          <th>Stock</th>
          <th class="source">Source</th>
        </tr>
      </thead>
      <ForEach :data="shown" as="tbody">
        <template #default="{ row }">
          <tr>
            <td>{{ row.number }}</td>
            <td><input v-model="row.name" aria-label="Name" /></td>
            <td><NumberField v-model="row.stock" class="short" aria-label="Stock" /></td>
            <td class="source">
              <small>[{{ row.index }}]</small>
            </td>
          </tr>
        </template>
        <template #empty>
          <tr><td colspan="4">Nothing matches.</td></tr>
        </template>
      </ForEach>
    </table>
    <div class="row wrap">
      <button type="button" :aria-disabled="page === 0" @click="wantedPage = page - 1">Previous</button>
      <button type="button" :aria-disabled="page + 1 >= pages" @click="wantedPage = page + 1">Next</button>
      <button type="button" @click="refreshes++">Refresh</button>
      <small>Page {{ page + 1 }} of {{ pages }}</small>
    </div>
  </div>
  <pre tabindex="0">{{
    shown.map(({ index }) => `[${index}] ${parts[index]!.name}: ${parts[index]!.stock}`).join('\n')
  }}</pre>
</template>

<style scoped>
/* The names need the room. The source is also shown below the table. */
@media (width < 30rem) {
  .source {
    display: none;
  }
  input.short {
    --short: 4.5rem;
  }
}
</style>
