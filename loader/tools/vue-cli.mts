import vueCli from './vue-cli.js'

export { vueCli, vueCli as default }
