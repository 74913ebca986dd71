import { Engine } from './engine.js';
import { type Example, FIRST_MODEL, filesOf } from './examples.js';
import { rawFiles } from './files.js';
import { gallery } from './gallery.js';
import { BooleanView } from './geometry/boolean-view.js';
import { CellsView } from './geometry/cells-view.js';
import { GapsView } from './geometry/gaps-view.js';
import { operandsInDocuments, Project } from './geometry/project.js';
import { StepsView } from './geometry/steps-view.js';
import { Layout } from './layout.js';
import { ModellerView } from './modeller/modeller-view.js';
import { UNMOVED } from './pose.js';
import { dimensionOf, type Mode, modesFor, type PageScene } from './scene.js';
import { withGestures } from './stage/gestures.js';
import { Plane } from './stage/plane.js';
import { Space } from './stage/space.js';
import { Status } from './ui/status.js';
import type { Shell, View } from './view.js';

type Place = Mode | 'modeller' | 'examples';

/** The page: what is open, and which view shows it. */
export class App implements Shell {
  readonly status = new Status(() => this.engine.cancel());
  readonly engine: Engine;
  private readonly layout: Layout;
  private readonly plane = withGestures(new Plane());
  private knownSpace: Space | undefined;
  private project: Project | undefined;
  private modeller: ModellerView | undefined;
  private view: View | undefined;
  private place: Place = 'examples';
  private isExample = false;

  constructor(workerSource: string) {
    this.engine = new Engine(workerSource, this.status);
    this.layout = new Layout(this.status.element, (files, how) =>
      this.begin(() => this.openFiles(files, how)),
    );
    addEventListener('keydown', (event) => this.undoKey(event));
    addEventListener('beforeunload', (event) => this.modeller?.isUnsaved && event.preventDefault());
  }

  /** Shows the scene that came with the page; or without one, the examples. */
  start(packed: string): void {
    this.show('examples');
    if (packed) this.begin(async () => this.open(await this.engine.call('unpackScene', packed)));
  }

  addFiles(): void {
    this.layout.chooseFiles('add');
  }

  /** A graphics context is made only when one is needed. */
  private get space(): Space {
    this.knownSpace ??= withGestures(new Space());
    return this.knownSpace;
  }

  private undoKey(event: KeyboardEvent): void {
    const { ctrlKey, metaKey, shiftKey, target } = event;
    const key = (ctrlKey || metaKey) && event.key.toLowerCase();
    if ((key !== 'z' && key !== 'y') || hasOwnUndo(target as Element)) return;
    event.preventDefault();
    this.view?.travel?.(key === 'y' || shiftKey ? 'redo' : 'undo');
  }

  /** Drops the work in progress for other work. */
  private begin(work: () => unknown): void {
    this.engine.cancel();
    this.status.warn([]);
    this.status.attempt(work);
  }

  /** Dropped files join the user's own, if they can, but take the place of an example. */
  private async openFiles(files: File[], how: 'open' | 'add' | 'drop'): Promise<void> {
    if (files.length === 0) return;
    const documents = await this.engine.call('readDocuments', await rawFiles(files));
    const { project, place } = this;
    const isOnShow = project && place !== 'modeller' && place !== 'examples';
    const fits = isOnShow && dimensionOf(documents) === project.dimension;
    if (fits && (how === 'add' || (how === 'drop' && !this.isExample))) {
      await project.setOperands([...project.operands, ...operandsInDocuments(documents)]);
      this.showGeometry(project, { documents, mode: place });
    } else if (how === 'add') {
      throw new Error(
        `Only ${project?.dimension === 2 ? 'polygons' : 'meshes'} can join these operands. Use Open for other files.`,
      );
    } else await this.open({ documents });
  }

  private async openExample(example: Example): Promise<void> {
    const { engine } = this;
    if (example.model)
      return this.openModel(await engine.call('startModel', ...example.model), 'model.json');
    await this.open({
      ...example,
      documents: await engine.call('readDocuments', filesOf(example)),
    });
    this.isExample = true;
  }

  private async open(scene: PageScene): Promise<void> {
    const dimension = dimensionOf(scene.documents);
    const [first] = scene.documents;
    if (first.kind === 'model') return this.openModel(first.text, first.name);
    if (first.kind === 'rules') return this.openRules(first.text);
    const project = new Project(this.engine, dimension as 2 | 3, scene);
    const operands = operandsInDocuments(scene.documents);
    if (operands.length === 0) throw new Error(`${first.name} holds no geometry.`);
    await project.setOperands(
      operands.map((operand, i) => ({
        ...operand,
        pose: { ...UNMOVED, offset: scene.offsets?.[i] ?? UNMOVED.offset },
      })),
    );
    this.isExample = false;
    this.showGeometry(project, scene);
  }

  private showGeometry(project: Project, scene: PageScene): void {
    this.project = project;
    this.show(scene.mode ?? usualMode(project, scene));
    const warnings = scene.documents.flatMap((document) =>
      'contents' in document ? document.contents.warnings : [],
    );
    this.status.warn([...warnings, ...project.held.warnings]);
    this.knownSpace?.lookFrom();
    this.view?.stage.fit();
  }

  private async openModel(text: string, name: string): Promise<void> {
    const state = await this.engine.call('editModel', text);
    if (this.modeller) this.modeller.open(state, name);
    else this.modeller = new ModellerView(this, this.space, state, name);
    this.show('modeller');
  }

  /** Rules that have errors are opened too, with the errors shown. */
  private async openRules(text: string): Promise<void> {
    await this.openModel(await this.engine.call('modelForRules', text), 'model.json');
    this.modeller?.editor.setText(text);
    await this.modeller?.editor.commit();
  }

  private show(place: Place): void {
    const isNewSubject = this.place === 'modeller';
    this.view?.stop?.();
    this.place = place;
    this.view = this.viewOf(place);
    const places: Place[] = [
      'examples',
      ...(this.project ? modesFor(this.project.dimension) : []),
      'modeller',
    ];
    this.layout.showTabs(
      places.map((tab) => ({
        title: tab[0].toUpperCase() + tab.slice(1),
        isCurrent: tab === place,
        go: () =>
          this.begin(() =>
            tab === 'modeller' && !this.modeller ? this.openExample(FIRST_MODEL) : this.show(tab),
          ),
      })),
    );
    if (!this.view) {
      const open = (example: Example) => this.begin(() => this.openExample(example));
      this.layout.showGallery(gallery(() => this.layout.chooseFiles('open'), open));
      return;
    }
    this.layout.showView(this.view);
    if (isNewSubject) this.space.lookFrom();
    this.view.start();
    if (isNewSubject) this.view.stage.fit();
  }

  private viewOf(place: Place): View | undefined {
    const { project } = this;
    if (place === 'modeller') return this.modeller;
    if (place === 'examples' || !project) return undefined;
    if (place === 'steps') return new StepsView(this, project, this.plane);
    if (place === 'gaps') return new GapsView(this, project, this.plane);
    if (project.dimension === 3) this.space.isYUp = project.held.isYUp;
    const stage = project.dimension === 2 ? this.plane : this.space;
    if (place === 'boolean') return new BooleanView(this, project, stage);
    return new CellsView(this, project, stage, place === 'blocks');
  }
}

/** Text that is being edited has the browser's undo. A field is made anew once its value is taken. */
function hasOwnUndo(control: Element): boolean {
  const { value, defaultValue } = control as HTMLInputElement;
  return control.matches('textarea') || (control.matches('[type=text]') && value !== defaultValue);
}

/** Surfaces are for blocks, and a few plain shapes for a boolean. Cells show anything else. */
function usualMode(
  { operands, dimension, held }: Project,
  { documents, selection, box, extend, seal }: PageScene,
): Mode {
  if (selection !== undefined) return 'boolean';
  const isGocad = documents.every(
    (document) => 'contents' in document && document.contents.format === 'GOCAD',
  );
  const areSurfaces =
    operands.length > 1 && (isGocad || held.attitudes.every(({ isSheet }) => isSheet));
  if (dimension === 3 && ((box ?? extend ?? seal) !== undefined || areSurfaces)) return 'blocks';
  const isPlain = operands.every(({ data }) => Array.isArray(data) || data.features.length === 1);
  return operands.length > 1 && isPlain ? 'boolean' : 'cells';
}
