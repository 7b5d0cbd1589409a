import base from './base.css';
import data from './data.css';
import frame from './frame.css';
import setup from './setup.css';

/** The panel's style sheet in both hosts. */
export const PANEL_CSS = [base, frame, setup, data].join('\n');
