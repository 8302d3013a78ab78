export type Tone = 'plain' | 'danger'

export interface ButtonProps {
  label: string
  tone?: Tone
}
