import './global.js'

export default {}
