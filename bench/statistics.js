// Student's t for a two-sided 95% interval, by degrees of freedom. Past the table, the last is a safe bound.
const T_95 = [NaN, 12.71, 4.3, 3.18, 2.78, 2.57, 2.45, 2.36, 2.31, 2.26, 2.23, 2.2, 2.18, 2.16, 2.14]

const mean = (numbers) => numbers.reduce((sum, each) => sum + each) / numbers.length
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1]

/** The geometric mean of `ours[i] / theirs[i]`, and how far from it the true ratio may be, at 95%. */
function pairedRatio(ours, theirs) {
  const logs = ours.map((each, index) => Math.log(each / theirs[index]))
  const middle = mean(logs)
  const freedom = logs.length - 1
  const standardError = Math.sqrt(mean(logs.map((each) => (each - middle) ** 2)) / freedom)
  const ratio = Math.exp(middle)
  return { ratio, margin: ratio * Math.expm1((T_95[freedom] ?? T_95.at(-1)) * standardError) }
}

module.exports = { mean, median, pairedRatio }
