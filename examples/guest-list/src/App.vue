<script setup>
import TextField from './TextField.vue'
import { useTouched } from './touched.mjs'

let nextId = 3
let guests = $ref([
  { id: 1, name: 'Ada', email: 'ada@example.com' },
  { id: 2, name: 'Alan', email: '' },
])
// Flags follow a guest's `id`, so they stay with the right row when the list changes.
const fields = $(useTouched($$(guests)))

const nameProblem = ({ name }) => (name.trim() ? '' : 'Enter a name.')
const emailProblem = ({ email }) => (/^\S+@\S+$/.test(email) ? '' : 'Enter an email address.')
const ready = $computed(() => guests.filter((guest) => !nameProblem(guest) && !emailProblem(guest)))

function add() {
  guests = [{ id: nextId++, name: '', email: '' }, ...guests]
}

function remove(id) {
  guests = guests.filter((guest) => guest.id !== id)
}
</script>

<template>
  <form @submit.prevent>
    <h1>Guest list</h1>
    <button type="button" @click="add">Add a guest</button>
    <fieldset v-for="(guest, index) in guests" :key="guest.id">
      <TextField
        v-model="guest.name"
        label="Name"
        :touched="fields[index].name.$touched"
        :problem="nameProblem(guest)"
      />
      <TextField
        v-model="guest.email"
        label="Email"
        :touched="fields[index].email.$touched"
        :problem="emailProblem(guest)"
      />
      <button type="button" @click="remove(guest.id)">Remove</button>
    </fieldset>
    <output>{{ ready.length }} of {{ guests.length }} can be invited.</output>
  </form>
</template>

<style scoped>
form {
  display: grid;
  gap: 1rem;
  justify-items: start;
  max-width: 36rem;
  margin: 2rem auto;
  font-family: system-ui, sans-serif;
}

fieldset {
  display: flex;
  gap: 1rem;
  align-items: center;
  margin: 0;
  border: 1px solid lightgray;
  border-radius: 0.5rem;
}
</style>
