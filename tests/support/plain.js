// What the pages of the browser tests and the pretend servers share with the other tests. Needs no test runner.
export const clone = (value) => JSON.parse(JSON.stringify(value))

export const delay = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds))
