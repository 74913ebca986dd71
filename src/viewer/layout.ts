import { button, iconButton } from './ui/controls.js';
import { h, refill } from './ui/dom.js';
import type { View } from './view.js';

/** A button of the header that leads to a view. */
export interface Tab {
  title: string;
  isCurrent: boolean;
  go(): void;
}

/** The frame of the page: the header, and under it the gallery or a view. */
export class Layout {
  private readonly tabs = h('nav', { 'aria-label': 'Views' });
  private readonly main = h('main');
  private readonly chooser = h('input', { type: 'file', multiple: true, hidden: true });

  constructor(
    private readonly status: HTMLElement,
    private readonly receive: (files: File[], how: 'open' | 'add' | 'drop') => void,
  ) {
    const open = button('Open…', () => this.chooseFiles('open'));
    document.body.append(
      h('header', {}, h('span.brand', {}, 'corefine'), this.tabs, open, this.chooser),
      this.main,
    );
    const { classList } = document.body;
    addEventListener('dragover', (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      classList.add('dropping');
    });
    addEventListener('dragleave', () => classList.remove('dropping'));
    addEventListener('drop', (event) => {
      classList.remove('dropping');
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      receive([...event.dataTransfer.files], 'drop');
    });
  }

  /** Opens the browser's dialog. */
  chooseFiles(how: 'open' | 'add'): void {
    this.chooser.value = '';
    this.chooser.onchange = () => this.receive([...(this.chooser.files ?? [])], how);
    this.chooser.click();
  }

  showTabs(tabs: Tab[]): void {
    const buttons = tabs.map(({ title, isCurrent, go }) =>
      h('button', { 'aria-current': isCurrent ? 'page' : undefined, onclick: go }, title),
    );
    refill(this.tabs, buttons);
  }

  showGallery(gallery: HTMLElement): void {
    refill(this.main, h('div.stage', {}, gallery, this.status));
  }

  showView({ panel, stage, aside, help }: View): void {
    panel.classList.add('panel');
    const corner = h(
      'div.corner',
      {},
      iconButton('fit', 'Fit the picture (f)', () => stage.fit()),
      h('span.hint', {}, help),
    );
    const isCard = aside?.classList.contains('card');
    const fault = stage.fault && h('p.fault', {}, stage.fault);
    refill(
      this.main,
      panel,
      h('div.stage', {}, stage.canvas, stage.marks, fault, corner, isCard && aside, this.status),
      !isCard && aside,
    );
    this.main.scrollTop = 0;
    stage.canvas.focus({ preventScroll: true, focusVisible: false } as FocusOptions);
  }
}
