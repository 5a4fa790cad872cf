import { parsingMethod } from '../text/parsing.js';
import { type Commands, Continues, choice, whole } from './command.js';

export const textCommands: Commands = {
  '&pX': {
    name: 'Transparent print data',
    run: ({ typesetter }, { data }) => typesetter.transparent(data),
    continues: Continues.text,
  },
  Y: {
    name: 'Display functions on',
    run: ({ typesetter }, { data }) => typesetter.display(data),
    continues: Continues.text,
  },
  Z: { name: 'Display functions off' },
  '&sC': {
    name: 'End-of-line wrap',
    run: choice(1, ({ state }, off) => {
      state.wrap = off === 0;
    }),
  },
  '&tP': {
    name: 'Text parsing method',
    run: ({ state }, { value }) => {
      state.textParsing = parsingMethod(whole(value));
    },
  },
  '&dD': {
    name: 'Underline on',
    run: choice(4, ({ state }, mode) => {
      state.underline = mode >= 3 ? 'floating' : 'fixed';
    }),
  },
  '&d@': {
    name: 'Underline off',
    run: ({ state, underliner }) => {
      underliner.flush();
      state.underline = 'none';
    },
  },
};
