// Makes a clone ready to run: installs the dependencies and updates dist/, where either is out of date.
const path = require('node:path')
const { Dist } = require('./dist')
const install = require('./install')

install(path.join(__dirname, '..'))
new Dist().update()
