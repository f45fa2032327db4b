/** What floats above the window: notices, one menu and one question. */
import type { Component } from 'svelte';

export type MenuEntry =
  | 'separator'
  | {
      readonly label: string;
      readonly keys?: string;
      readonly checked?: boolean;
      readonly disabled?: boolean;
      run(): unknown;
    };

export interface OpenMenu {
  readonly x: number;
  readonly y: number;
  readonly entries: readonly MenuEntry[];
}

export interface Question {
  readonly title: string;
  readonly text?: string;
  readonly field?: { readonly label: string; readonly value: string };
  /** The last is the default. A failure is shown in the dialog, which stays open. */
  readonly answers: readonly { readonly label: string; run(value: string): unknown }[];
}

export interface OpenDialog {
  readonly component: Component<Record<string, unknown>>;
  readonly props: Record<string, unknown>;
}

const NOTICE_MILLISECONDS = 8000;
const MOST_NOTICES = 3;

class Overlays {
  notices = $state.raw<readonly { text: string; isError: boolean }[]>([]);
  menu = $state.raw<OpenMenu>();
  question = $state.raw<Question>();
  dialog = $state.raw<OpenDialog>();

  notify(text: string, isError = false): void {
    const notice = { text, isError };
    this.notices = [...this.notices.filter((each) => each.text !== text), notice].slice(-MOST_NOTICES);
    if (!isError) setTimeout(() => this.dismiss(notice), NOTICE_MILLISECONDS);
  }

  dismiss(notice: object): void {
    this.notices = this.notices.filter((each) => each !== notice);
  }

  /** At the pointer for a right click, and otherwise below the control that was used. */
  showMenu(event: Event, entries: readonly MenuEntry[]): void {
    event.preventDefault();
    event.stopPropagation();
    const { left, bottom } = (event.currentTarget as HTMLElement).getBoundingClientRect();
    const atPointer = event instanceof MouseEvent && event.type === 'contextmenu';
    this.menu = atPointer ? { x: event.clientX, y: event.clientY, entries } : { x: left, y: bottom + 2, entries };
  }

  ask(question: Question): void {
    this.question = question;
  }

  /** The component closes itself through the `onclose` that it is given. */
  showDialog<Props extends { onclose(): void }>(component: Component<Props>, props: Omit<Props, 'onclose'>): void {
    this.dialog = { component, props } as unknown as OpenDialog;
  }
}

export const overlays = new Overlays();
