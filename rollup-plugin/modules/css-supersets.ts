// CSS is valid SCSS and Less, so a plugin for one of these can take a block that has been compiled.

export const SUPERSETS_OF_CSS = ['scss', 'less']

const STRING_OR_URL = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\/\*[^]*?\*\/|url\([^)]*\)/g
const CALL = /(?<![\w:.-])[a-z_][\w-]*(?=\()/gi

/** The functions of CSS. A block that calls any other is given to the plugin for its language too, which is safe. */
const CSS_FUNCTION = new RegExp(
  '^(var|env|attr|calc|min|max|clamp|rgba?|hsla?|hwb|(ok)?l(ab|ch)|color(-mix)?|light-dark|counters?|repeat|minmax|' +
    'fit-content|format|local|cubic-bezier|steps|.*-gradient|.*image-set|(translate|rotate|scale|skew|matrix)([xyz]|3d)?|' +
    'perspective|blur|brightness|contrast|drop-shadow|grayscale|hue-rotate|invert|opacity|saturate|sepia|' +
    'polygon|circle|ellipse|inset|rect|path|layer|supports|selector|and|or|not)$',
  'i',
)

/** A preprocessor takes a function that it does not know for one of CSS. The CSS plugin may define it. */
export function callsUnknownFunction(css: string): boolean {
  const names = css.replace(STRING_OR_URL, '').match(CALL) ?? []
  return names.some((name) => !CSS_FUNCTION.test(name))
}

/** Spells CSS so that the preprocessor gives it back, where it would interpolate or calculate a second time. */
export function quoteCss(css: string, lang: string): string {
  const escaped = lang === 'scss' ? css.replaceAll('#{', '#{"#"}{') : css
  return escaped.replace(
    /^(\s+[a-z-][\w-]*: )([^"'\\{};\n]*[(/+*][^"'\\{};\n]*);$/gm,
    (line, name, value) => {
      if (callsUnknownFunction(value) || value.includes('url(')) return line
      return lang === 'scss' ? `${name}#{"${value}"};` : `${name}~"${value}";`
    },
  )
}
