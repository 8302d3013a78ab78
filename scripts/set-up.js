// Makes a fresh clone ready to run: installs the dependencies and builds the package.
const path = require('node:path')

require('./install')(path.join(__dirname, '..'))
require('./build')
