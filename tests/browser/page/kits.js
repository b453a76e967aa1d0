// Loaded only by the tests that need them, since they are large.
import 'element-plus/dist/index.css'
// For the manual's recipes: Vite reloads the page if it first meets a package in mid-test.
import 'lodash-es'

export { ElInput, ElInputNumber, ElTable, ElTableColumn } from 'element-plus'
export { default as Column } from 'primevue/column'
export { default as PrimeVue } from 'primevue/config'
export { default as DataTable } from 'primevue/datatable'
export { default as InputNumber } from 'primevue/inputnumber'
export { default as MultiSelect } from 'primevue/multiselect'
export { default as InputText } from 'primevue/inputtext'
