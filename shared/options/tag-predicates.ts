/** The functions of a tag's name in `compilerOptions`. Their answers are recorded, so results can be cached. */
export const TAG_PREDICATES = ['isCustomElement', 'isNativeTag', 'isVoidTag', 'isPreTag'] as const
