// Before the dev server starts, Vite looks for the packages to bundle. It reads files past all plugins, and gives
// up at syntax that only the rewrite makes valid.

/** Early `<script setup>` exports what it has not declared, such as `props`. */
const EXPORT_LIST = /\bexport\s*\{[^{}]*\}(?!\s*from\b)/g
const SCRIPT_OF_COMPONENT = /\.vue\?id=\d+/

export const optimizeDeps = {
  exclude: ['vue/macros', 'vue/macros-global', 'vue/ref-macros'],
  rolldownOptions: {
    plugins: [
      {
        name: 'sfcloom:dependency-scan',
        transform: {
          filter: { id: SCRIPT_OF_COMPONENT },
          handler: (code: string): string => code.replace(EXPORT_LIST, ''),
        },
      },
    ],
  },
}
