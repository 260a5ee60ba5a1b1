import { h, render } from 'preact';
import { App } from './app.js';

render(h(App, {}), document.body.appendChild(document.createElement('div')));
