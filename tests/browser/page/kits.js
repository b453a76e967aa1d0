// Loaded only by the tests that need them, since they are large.
import 'element-plus/dist/index.css'

export { ElInput, ElTable, ElTableColumn } from 'element-plus'
export { default as Column } from 'primevue/column'
export { default as PrimeVue } from 'primevue/config'
export { default as DataTable } from 'primevue/datatable'
export { default as InputText } from 'primevue/inputtext'
