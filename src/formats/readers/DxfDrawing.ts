import {FormatError} from '../FormatError.js';
import type {ReadOptions} from '../readOptions.js';
import {Survey} from '../survey.js';
import {parseColumnName, type ColumnName} from './columnNames.js';
import {eachEntity, type Definitions, type Entity} from './dxfEntities.js';
import {isShown, LayerFilter, whereDrawn, type Drawn} from './dxfLayers.js';
import {levelTextOf, type LevelText} from './dxfLevels.js';
import {lineOf, meshOf, type Mesh} from './dxfShapes.js';
import {identity, type Transform} from './dxfTransforms.js';
import {ZeroLines} from './dxfZeroLines.js';

/** Entities that may hold ground, but are not read. */
const UNREAD_TYPE = /^(SPLINE|ARC|CIRCLE|3DSOLID|SURFACE|ACAD_PROXY_ENTITY|AECC.*)$/;
/** Unread entities that may be whole surfaces, and so are worth a warning even if the file has faces. */
const UNREAD_SURFACE_TYPE = /SOLID|SURFACE|PROXY/;

// An arc is a few characters, and becomes up to 72 vertices. So the vertices are limited by the file's length.
const BASE_VERTICES = 3e5;
const CHARACTERS_PER_VERTEX = 8;

/** The entities of a drawing, sorted by kind. Which of them are the ground is known only at the file's end. */
export class DxfDrawing {
  readonly meshes = new Survey('Faces');
  readonly pointsAndLines = new Survey('Points and lines');
  readonly inserts: Entity[] = [];
  readonly levelTexts: LevelText[] = [];
  readonly zeroLines = new ZeroLines();
  /** The layers whose faces were read. */
  readonly faceLayers = new Set<string>();
  readonly filter: LayerFilter;
  readonly definitions: Definitions;
  private verticesLeft: number;
  private readonly names = new Map<string, ColumnName>();
  /** Reads the name of a layer or tag, once for the thousands of texts that have it. */
  readonly parseName = (name: string): ColumnName => {
    const parsed = this.names.get(name) ?? parseColumnName(name);
    this.names.set(name, parsed);
    return parsed;
  };

  /** @param contourLayers The layers whose lines at height 0 are ground. */
  constructor(
    text: string,
    private readonly options: ReadOptions,
    private readonly contourLayers?: Set<string>,
  ) {
    this.filter = new LayerFilter(options.layers);
    this.verticesLeft = BASE_VERTICES + text.length / CHARACTERS_PER_VERTEX;
    this.definitions = eachEntity(text, (entity, definitions) => this.read(entity, definitions));
  }

  addMesh({vertices, faces}: Mesh, toWorld: Transform, layer: string, line: number): void {
    this.faceLayers.add(layer);
    this.meshes.repeatsCorners = true;
    const points = vertices.map(toWorld).map(([x, y, z]) => this.meshes.addPoint(x, y, z, line));
    for (const face of faces) {
      if (face.some((corner) => points[corner] === undefined)) {
        throw new FormatError('A face names a vertex that it does not have', line);
      }
      const corners = face.map((corner) => points[corner]);
      this.meshes.addFace(corners, line);
    }
  }

  private read(entity: Entity, definitions: Definitions): void {
    const {type, line} = entity;
    const drawn = whereDrawn(entity, definitions);
    const mesh = meshOf(entity);
    const path = mesh ? undefined : lineOf(entity);
    if (mesh || path || type === 'POINT') {
      if (!this.filter.admitsGround(drawn, definitions, line)) return;
      if (mesh) this.addMesh(mesh, identity, drawn.layer, line);
      else if (path) this.addLine(path, drawn, line);
      else this.pointsAndLines.addPoint(...(entity.point() as [number, number, number]), line);
    } else if (type === 'INSERT') {
      this.inserts.push(entity);
    } else if (type === 'TEXT' || type === 'MTEXT') {
      // Levels are on a layer of their own, which need not be chosen.
      const isWanted = isShown(drawn, definitions) || this.filter.admits(drawn, definitions);
      const levelText = isWanted && levelTextOf(entity, this.parseName(drawn.layer));
      if (levelText) this.levelTexts.push(levelText);
    } else if (UNREAD_TYPE.test(type) && this.filter.admits(drawn, definitions)) {
      // Civil 3D has hundreds of kinds, which count as one, but for its surfaces.
      const values = {type: type.replace(/^AECC(?!_(TIN|GRID)_SURFACE$).*/, 'AECC')};
      this.pointsAndLines.warn('unread-objects', line, values);
      if (UNREAD_SURFACE_TYPE.test(type)) this.meshes.warn('unread-objects', line, values);
    }
  }

  private addLine(path: number[][], {layer}: Drawn, line: number): void {
    const {pointsAndLines: survey} = this;
    this.zeroLines.add(path, layer);
    if (!this.options.keepZeroHeights && !path.some((position) => position[2])) {
      const isContour = this.contourLayers?.has(layer);
      survey.warn(isContour ? 'zero-contours' : 'plan-lines', line);
      if (!isContour) return;
    }
    this.verticesLeft -= path.length;
    if (this.verticesLeft < 0) {
      throw new FormatError('The lines have too many arcs: choose the layers that hold the ground', line, {
        code: 'too-large',
      });
    }
    survey.addBreakline(path, line);
  }
}
