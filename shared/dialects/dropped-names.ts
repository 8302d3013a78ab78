// The names that Vue once exported, and the modules that the macros were imported from.
import type { RemovedExport } from '../messages/catalogue/index.js'

export const isVueModule = (name: string): boolean =>
  /^(vue|@vue\/(runtime-dom|runtime-core|reactivity))$/.test(name)

/** A pattern for the modules that declare macros: Vue's, sfcloom's, and those of Vue Macros' packages. */
export const MACRO_MODULE = String.raw`(?:vue/ref-macros|(?:vue|sfcloom|(?:unplugin-)?vue-macros|@vue-macros/[\w-]+)/macros(?:-global)?)(?:\.js|\.d(?:\.ts)?)?`
const WHOLE_MACRO_MODULE = new RegExp(`^${MACRO_MODULE}$`)

/** Finds, in a package.json or a config, a package of Vue Macros' that gives `export` a meaning. */
export const VUE_MACROS_PACKAGE = /['"]((unplugin-)?vue-macros|@vue-macros\/(nuxt|export-\w+))['"/]/

export const isMacroModule = (name: string): boolean => WHOLE_MACRO_MODULE.test(name)

/** Whether nothing of the module is needed after a migration. Vue Macros' other modules have macros that stay. */
export const isSpentMacroModule = (name: string): boolean =>
  isMacroModule(name) && /^(vue|sfcloom|@vue-macros\/(reactivity-transform|define-props))\//.test(name)

interface Renamed {
  to: string
  /** The options or props that were renamed along with the export. */
  keys?: Record<string, string>
}

export const RENAMED_EXPORTS = new Map<string, Renamed>([
  ['useCSSModule', { to: 'useCssModule' }],
  ['useCSSVars', { to: 'useCssVars' }],
  ['createComponent', { to: 'defineComponent' }],
  ['markNonReactive', { to: 'markRaw' }],
  [
    'createAsyncComponent',
    { to: 'defineAsyncComponent', keys: { loading: 'loadingComponent', error: 'errorComponent' } },
  ],
  ['Portal', { to: 'Teleport', keys: { target: 'to' } }],
  ['PortalProps', { to: 'TeleportProps' }],
  ['BaseWatchOptions', { to: 'WatchOptionsBase' }],
  ['StopHandle', { to: 'WatchStopHandle' }],
  ['ComponentOptionsWithProps', { to: 'ComponentOptionsWithObjectProps' }],
])

export const REMOVED_EXPORTS =
  `useContext defineEmit markReadonly instanceWatch recordEffect createHook injectHook
  PatchFlags ShapeFlags toString CleanupRegistrator deferredComputed lock unlock setScopeId createComponentInstance
  setupComponent`.split(/\s+/) as RemovedExport[]
