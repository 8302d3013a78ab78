/** For `<label>` blocks: makes the block's text the component's `label` option. */
module.exports = (text) => `export default (component) => { component.label = ${JSON.stringify(text)} }`
