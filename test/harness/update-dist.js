const { Dist } = require('../../scripts/dist')

/** Jest's `globalSetup`, so that tests run on the source as it is now, however Jest was started. */
module.exports = () => new Dist().update()
