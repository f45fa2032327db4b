import '@fontsource-variable/inter';
import '@fontsource-variable/jetbrains-mono';
import './app/theme.css';
import './app/controls.css';
import { mount } from 'svelte';
import App from './app/App.svelte';

/** The editor, the terminal and the canvas measure their text once, so the fonts must be there first. */
const fonts = ['Inter Variable', 'JetBrains Mono Variable'].map((family) => document.fonts.load(`12px "${family}"`));
void Promise.allSettled(fonts).then(() => mount(App, { target: document.body }));
