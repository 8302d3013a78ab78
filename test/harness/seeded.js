/** How many cases a seeded test tries: `long` under SFCLOOM_LONG, which `.ci/run` sets, and otherwise `short`. */
const casesToTry = ({ short, long }) => (process.env.SFCLOOM_LONG ? long : short)

module.exports = { casesToTry }
