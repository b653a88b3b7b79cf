// The little of ol-ext that is used here. Its own types need bundler resolution, and must not leak into ours.

declare module 'ol-ext/control/Toggle.js' {
  import Control from 'ol/control/Control.js';
  export default class Toggle extends Control {
    constructor(options: {
      html: Element;
      title: string;
      active: boolean;
      className: string;
      target: HTMLElement;
      onToggle(active: boolean): void;
    });
    setActive(active: boolean): void;
  }
}

declare module 'ol-ext/control/Bar.js' {
  import Control from 'ol/control/Control.js';
  export default class Bar extends Control {
    constructor(options: {
      className: string;
      target: HTMLElement;
      controls: Control[];
      attributes: Record<string, string>;
    });
  }
}

declare module 'ol-ext/control/Profile.js' {
  import Control from 'ol/control/Control.js';
  import type LineString from 'ol/geom/LineString.js';
  import type Style from 'ol/style/Style.js';
  export default class Profile extends Control {
    constructor(options: {
      target: HTMLElement;
      width: number;
      height: number;
      units: string;
      style: Style;
      info: Record<string, string>;
    });
    setGeometry(line: LineString, options: Record<string, unknown>): void;
    /** Removes its listener from the document. */
    hide(): void;
  }
}
