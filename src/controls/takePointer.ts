import type Interaction from 'ol/interaction/Interaction.js';
import type OlMap from 'ol/Map.js';

/** The interactions of each map that want its clicks, in the order in which they asked. */
const queues = /* @__PURE__ */ new WeakMap<OlMap, Interaction[]>();

/**
 * Gives a map's clicks to one interaction, so that a click does not both draw a section and edit a point. The others
 * that have asked are inactive meanwhile. Returns the way to give the clicks back.
 */
export function takePointer(map: OlMap, interaction: Interaction): () => void {
  const update = (queue: Interaction[]): void => {
    queues.set(map, queue);
    for (const each of queue) each.setActive(each === queue.at(-1));
  };
  const others = (): Interaction[] => (queues.get(map) ?? []).filter((each) => each !== interaction);
  update([...others(), interaction]);
  return () => update(others());
}
